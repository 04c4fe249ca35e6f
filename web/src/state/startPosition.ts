import { signal } from "@preact/signals";
import { parseBoardFen } from "chessops/fen";
import type { Game } from "../api/types";

const IN_QUOTES_OR_TAG = /^(?:\[FEN ?)?["“'`] ?([^"]*?) ?["”'`]\]?$/;

/** A link to a position has underscores for spaces. */
function tidy(text: string): string {
  const spaced = text.replace(/[\s_]+/g, " ").trim();
  return spaced.replace(IN_QUOTES_OR_TAG, "$1");
}

/** Only whether it has a board. The server knows the rules, and says what else is wrong. */
export const isFen = (text: string) => parseBoardFen(tidy(text).split(" ")[0] ?? "").isOk;

/** The position that the next game starts from; empty for the usual one. */
export const startFen = signal("");

export function setStartPosition(text: string): void {
  startFen.value = isFen(text) ? tidy(text) : "";
}

export const playOnLink = (game: Game, fen: string) =>
  `/?${new URLSearchParams({ fen, ...(game.robot && { robot: game.robot.name }) })}`;
