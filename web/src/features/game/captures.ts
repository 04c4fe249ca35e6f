import { opponentOf, type Side } from "../../lib/chess";

const WORTH = { q: 9, r: 5, b: 3, n: 3, p: 1 };
const LETTERS = ["q", "r", "b", "n", "p"] as const;

function count(fen: string, side: Side, letter: string): number {
  const wanted = side === "white" ? letter.toUpperCase() : letter;
  return [...fen.slice(0, fen.indexOf(" "))].filter((found) => found === wanted).length;
}

const material = (fen: string, side: Side) =>
  LETTERS.reduce((sum, letter) => sum + WORTH[letter] * count(fen, side, letter), 0);

/** By how many pawns' worth a side is ahead. */
export const lead = (fen: string, side: Side) =>
  material(fen, side) - material(fen, opponentOf(side));

/** The letters of the pieces that a side has taken in these moves (UCI), the best first. */
export function captures(side: Side, startFen: string, moves: string[], fen: string): string[] {
  const victim = opponentOf(side);
  const lastRank = victim === "white" ? "8" : "1";
  const promotions = moves.filter((uci) => uci[4] && uci[3] === lastRank).map((uci) => uci[4]);
  return LETTERS.flatMap((letter) => {
    const gained =
      letter === "p" ? -promotions.length : promotions.filter((to) => to === letter).length;
    const length = count(startFen, victim, letter) + gained - count(fen, victim, letter);
    return Array.from({ length }, () => letter);
  });
}
