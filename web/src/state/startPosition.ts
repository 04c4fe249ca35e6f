import { signal } from "@preact/signals";
import { parseBoardFen } from "chessops/fen";
import { api } from "../api/client";
import type { Game, Position } from "../api/types";
import { ENDINGS } from "./wording";

const IN_QUOTES_OR_TAG = /^(?:\[FEN ?)?["“'`] ?([^"]*?) ?["”'`]\]?$/;
const NOT_A_FEN = "That is not a FEN. One looks like this: 4k3/8/8/8/8/8/4P3/4K3 w - - 0 1";

/** A link to a position has underscores for spaces. */
function tidy(text: string): string {
  const spaced = text.replace(/[\s_]+/g, " ").trim();
  return spaced.replace(IN_QUOTES_OR_TAG, "$1");
}

/** Only whether it has a board. The server knows the rules, and says what else is wrong. */
export const isFen = (text: string) => parseBoardFen(tidy(text).split(" ")[0] ?? "").isOk;

/** The position that the next game starts from; null for the usual one. */
export const startPosition = signal<Position | null>(null);

/** Throws, and changes nothing, unless a game can be played from it. Empty is the usual start. */
export async function setStartPosition(text: string): Promise<void> {
  if (text.trim() && !isFen(text)) throw new Error(NOT_A_FEN);
  const position = text.trim() ? await api.checkPosition(tidy(text)) : null;
  if (position?.termination) {
    throw new Error(`In that position the game is already over, ${ENDINGS[position.termination]}.`);
  }
  startPosition.value = position;
}

/** The ways of castling that are forbidden although the king and the rook stand ready. */
export function lostCastling({ fen, with_castling }: Position): string[] {
  const [has = "", could = ""] = [fen, with_castling].map((each) => each.split(" ")[2]);
  return [...could].filter((right) => right !== "-" && !has.includes(right));
}

export const playOnLink = (game: Game, fen: string) =>
  `/?${new URLSearchParams({ fen, ...(game.robot && { robot: game.robot.name }) })}`;
