import { plainWords } from "../../lib/words";
import {
  describeClocks,
  describeLastMove,
  describeLine,
  describePieces,
} from "../../state/descriptions";
import { game } from "../../state/game";
import { activeScope, controlsIn, nameOf } from "./controls";

const HELP =
  "Give a move, like Nf3 or knight to f3, or the name of any button. " +
  "Or ask: buttons, last move, clocks, rank 4, file e, knights, black pawns.";

const PIECES =
  /^(?:where (?:is|are) )?(?:the )?(?:(white|black) )?(king|queen|rook|bishop|knight|pawn)s?$/;

/** The answer, if the words ask about the game. */
export function answerQuery(text: string): string | undefined {
  const words = plainWords(text);
  if (words === "help") return HELP;
  if (words === "buttons") return `${controlsIn(activeScope()).map(nameOf).join(", ")}.`;
  if (!game.value) return;
  if (/^last( move)?$/.test(words)) return describeLastMove();
  if (/^(clocks?|time)$/.test(words)) return describeClocks();
  const [, rank, file] = /^(?:rank ?([1-8])|file ?([a-h]))$/.exec(words) ?? [];
  const line = rank ?? file;
  if (line) return describeLine(line);
  const [, side, role] = PIECES.exec(words) ?? [];
  if (role) return describePieces(role, side);
}
