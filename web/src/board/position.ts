import { computed } from "@preact/signals";
import { makeSquare } from "chessops/util";
import { orientation } from "../state/game";
import { shownFen } from "../state/review";
import { SQUARES } from "./names";
import { setupOf } from "./setup";

export function piecesIn(fen: string) {
  const { board } = setupOf(fen);
  return new Map([...board].map(([square, piece]) => [makeSquare(square) as string, piece]));
}

export const shownPieces = computed(() => piecesIn(shownFen.value ?? "8/8/8/8/8/8/8/8"));

/** The 64 squares in reading order, as the board is turned now. */
export const shownSquares = computed(() =>
  orientation.value === "white" ? SQUARES : SQUARES.toReversed(),
);

export const squareElement = (square: string) =>
  document.querySelector<HTMLElement>(`[data-square="${square}"]`);

export function squareAt(x: number, y: number): string | undefined {
  const box = document.querySelector("cg-board")?.getBoundingClientRect();
  if (!box || x < box.left || x >= box.right || y < box.top || y >= box.bottom) return;
  const column = Math.floor((8 * (x - box.left)) / box.width);
  return shownSquares.value[8 * Math.floor((8 * (y - box.top)) / box.height) + column];
}
