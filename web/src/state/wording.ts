import type { Game } from "../api/types";
import { opponentOf, SIDE_NAME, type Side } from "../lib/chess";

const ENDINGS: Record<NonNullable<Game["termination"]>, string> = {
  checkmate: "by checkmate",
  resignation: "by resignation",
  agreement: "by agreement",
  timeout: "on time",
  timeout_vs_insufficient_material: "on time, with too little left to mate",
  stalemate: "by stalemate",
  insufficient_material: "by insufficient material",
  threefold_repetition: "by threefold repetition",
  fivefold_repetition: "by fivefold repetition",
  fifty_moves: "by the fifty-move rule",
  seventyfive_moves: "by the seventy-five-move rule",
};

export const HAND_PROMPT = "Move a piece, then press Done.";

export const score = (result: Game["result"]) => result.replaceAll("1/2", "½").replace("-", "–");

export const playerName = (game: Game, side: Side) => game.names[side] ?? SIDE_NAME[side];

export function winnerOf(game: Game): Side | undefined {
  if (game.result === "1-0") return "white";
  if (game.result === "0-1") return "black";
}

export function headline(game: Game, mySides: Side[]): string {
  if (game.termination) {
    const winner = winnerOf(game);
    return `${winner ? `${SIDE_NAME[winner]} wins` : "Draw"} ${ENDINGS[game.termination]}`;
  }
  const mine = mySides.includes(game.turn) && !mySides.includes(opponentOf(game.turn));
  const turn = mine ? "Your move" : `${SIDE_NAME[game.turn]} to move`;
  return game.check ? `Check! ${turn}` : turn;
}

export function describeSeats([first, second]: Side[]): string {
  if (!first) return "You are watching";
  return second ? "You play both sides" : `You play ${SIDE_NAME[first]}`;
}

/** It ends on words that choose nothing, so that a prompt answer is not taken for an echo. */
export function describeChoices(names: string[]): string {
  if (names.length === 0) return "";
  if (names.length === 1) return `Choose ${names[0]} when you are ready.`;
  return `${names.join(". ")}. Which do you choose?`;
}
