/** Where the board's squares are in the document. */

import { shownSquares } from "../state/review";

export const squareElement = (square: string) =>
  document.querySelector<HTMLElement>(`[data-square="${square}"]`);

export function squareAt(x: number, y: number): string | undefined {
  const box = document.querySelector("cg-board")?.getBoundingClientRect();
  if (!box || x < box.left || x >= box.right || y < box.top || y >= box.bottom) return;
  const column = Math.floor((8 * (x - box.left)) / box.width);
  return shownSquares.value[8 * Math.floor((8 * (y - box.top)) / box.height) + column];
}
