import { opponentOf, SIDES, type Side } from "../../lib/chess";
import { plainWords } from "../../lib/words";
import { announcements } from "../../state/announcer";
import {
  describeCheck,
  describeClocks,
  describeLastMove,
  describeLine,
  describeOccupant,
  describePieces,
  describePosition,
  describeTurn,
} from "../../state/descriptions";
import { actingSide, game } from "../../state/game";
import { describeActivity } from "../../state/robot";
import { mySides } from "../../state/seats";
import { describeSeats } from "../../state/wording";
import { activeScope, controlsIn, nameOf } from "./controls";
import { describeQuestion, openQuestions } from "./questions";

const HELP =
  "Give a move, like Nf3 or knight to f3, or the name of any button. Or ask: buttons, repeat, " +
  "position, whose turn, last move, clocks, where is my king, rank 4, file e, black pawns.";

/** Words that make a question of a topic. Without them, "what is the time" is "time". */
const ASKING =
  /\b(?:please|(?:can|could) you|tell me|read(?: out| me)?|describe|say|what|which|where|how much|how many|is|are|was|s|it|the|current|all|now|left|do|does|i|am|have|of|on|in)\b/g;

const OWNER = "(?:(white|black|my|your|his|her|their|opponent|my opponent) )?";

function ownerOf(word: string | undefined): Side | undefined {
  if (!word || word === "white" || word === "black") return SIDES.find((side) => side === word);
  const own = actingSide.value;
  return own && (word === "my" ? own : opponentOf(own));
}

function describeRobot(): string {
  const robot = game.value?.robot;
  if (!robot) return "This game has no robot.";
  if (robot.fault) return `${robot.fault.cause} ${robot.fault.remedy}`;
  return `Robot: ${describeActivity(robot).replace(/\.?$/, ".")}`;
}

const repeat = () =>
  openQuestions().map(describeQuestion).join(" ") ||
  (announcements.value.at(-1)?.text ?? "Nothing has been said.");

type Query = [topic: RegExp, answer: (...parts: string[]) => string];

const ANYWHERE: Query[] = [
  [/^(?:help|help me|can)$/, () => HELP],
  [/^buttons$/, () => `${controlsIn(activeScope()).map(nameOf).join(", ")}.`],
  [/^(?:repeat(?: that)?|(?:that )?again|pardon|(?:my )?(?:choices|options)|question)$/, repeat],
];

const IN_A_GAME: Query[] = [
  [/^(?:\w+ )?(?:last|previous) move$|^last$/, describeLastMove],
  [/^(?:my )?(?:clocks?|time)$/, describeClocks],
  [
    /^(?:(?:whose|who|my|your) (?:turn|move|go|to move|to play)|turn|status|who won)$/,
    describeTurn,
  ],
  [/^check$/, describeCheck],
  [/^(?:my )?(?:colou?r|side)(?: playing)?$/, () => `${describeSeats(mySides.value)}.`],
  [/^robot(?: doing)?$/, describeRobot],
  [/^(?:rank|row) ?([1-8])$/, describeLine],
  [/^file ?([a-h])$/, describeLine],
  [/^([a-h]) file$/, describeLine],
  [/^(?:whole )?board$/, () => describePosition()],
  [new RegExp(`^${OWNER}(?:position|pieces)$`), (owner) => describePosition(ownerOf(owner))],
  [
    new RegExp(`^${OWNER}(king|queen|rook|bishop|knight|pawn)s?$`),
    (owner, role) => describePieces(role, ownerOf(owner)),
  ],
];

/** The answer, if the words ask about the page or the game. */
export function answerQuery(text: string): string | undefined {
  const words = plainWords(text);
  // A bare square is a move, so here the asking words count.
  const [, file, rank] = /^(?:what|who)\b.* (?:on|at) ([a-h]) ?([1-8])$/.exec(words) ?? [];
  if (game.value && file) return describeOccupant(file + rank);
  const topic = plainWords(words.replace(ASKING, ""));
  for (const [pattern, answer] of game.value ? [...ANYWHERE, ...IN_A_GAME] : ANYWHERE) {
    const found = pattern.exec(topic);
    if (found) return answer(...found.slice(1));
  }
}
