import { game } from "../state/game";
import { describeClocks, describeLastMove, describeLine, describePieces } from "./describe";

const HELP =
  "Give a move, like Nf3 or knight to f3, or the name of any button. " +
  "Or ask: last move, clocks, rank 4, file e, knights, black pawns.";

const NUMBERS = ["one", "two", "three", "four", "five", "six", "seven", "eight"];
const PIECES =
  /^(?:where (?:is|are) )?(?:the )?(?:(white|black) )?(king|queen|rook|bishop|k?night|pawn)s?$/;

/** The answer, if the words ask about the game. */
export function answerTo(text: string): string | undefined {
  const words = text
    .toLowerCase()
    .replace(/[.?!]/g, "")
    .replace(/\w+/g, (word) => String(NUMBERS.indexOf(word) + 1 || word))
    .trim();
  if (words === "help") return HELP;
  if (!game.value) return;
  if (/^last( move)?$/.test(words)) return describeLastMove();
  if (/^(clocks?|time)$/.test(words)) return describeClocks();
  const [, rank, file] = /^(?:rank ?([1-8])|file ?([a-h]))$/.exec(words) ?? [];
  const line = rank ?? file;
  if (line) return describeLine(line);
  const [, side, role] = PIECES.exec(words) ?? [];
  if (role) return describePieces(role === "night" ? "knight" : role, side);
}
