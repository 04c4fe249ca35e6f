import type { Api } from "@lichess-org/chessground/api";
import type { Dests, Key } from "@lichess-org/chessground/types";
import { computed, effect } from "@preact/signals";
import { listen, undoAll } from "../../lib/events";
import { pxBetween, type Spot, spotOf } from "../../lib/spots";
import { game } from "../../state/game";
import { openMoves } from "../../state/moves";
import { canPickUp, chooseSquare, moveBetween, select, selected } from "../../state/selection";
import { settings } from "../../state/settings";
import { squareAt } from "../../ui/squares";
import { LEAST_DRAG_PX, latestPress } from "./gate/gesture";

/** Two quick taps this close are one, even if the edge of a square runs between them. */
const SAME_SPOT_PX = 12;

const movesText = computed(() => openMoves.value.join(" "));

function allowDrags(board: Api) {
  const dests: Dests = new Map();
  for (const uci of movesText.value.match(/\S+/g) ?? []) {
    const from = uci.slice(0, 2) as Key;
    dests.set(from, [...(dests.get(from) ?? []), uci.slice(2, 4) as Key]);
  }
  const { pointer, slipPx } = settings.value;
  board.set({
    movable: { color: dests.size > 0 ? game.peek()?.turn : undefined, dests },
    draggable: {
      enabled: pointer !== "click",
      distance: Math.max(slipPx, LEAST_DRAG_PX),
      autoDistance: false,
    },
  });
  if (dests.size === 0) board.cancelMove();
}

/** Quick taps on neighbouring squares make a move. Any other echo on the board is a stray. */
function isStray(square: string, at: Spot): boolean {
  const last = latestPress()?.echoes.at(-1);
  const start = last?.spots[0];
  if (!last || !start) return false;
  const same = squareAt(start.x, start.y) === square || pxBetween(start, at) <= SAME_SPOT_PX;
  return same || last.worked !== undefined;
}

/**
 * Click a piece and then a square, or drag it there. Chessground does the dragging; clicks go to
 * the selection that all inputs share. A click counts where the press began.
 */
export function attachPointer(board: Api, element: HTMLElement): () => void {
  let pressed: { square: string; again: boolean; stray: boolean; start: Spot } | null = null;

  function press(event: PointerEvent) {
    const start = spotOf(event);
    const onBoard = element.contains(event.target as Node) && event.button === 0;
    const square = onBoard && squareAt(start.x, start.y);
    pressed = null;
    if (!square) return;
    pressed = { square, again: square === selected.value, stray: isStray(square, start), start };
    // Chessground measures the board once, and the page around it may have shifted since.
    board.state.dom.bounds.clear();
    if (canPickUp(square) && !pressed.stray) select(square);
  }

  function release(event: PointerEvent) {
    if (!pressed) return;
    const { square, again, stray, start } = pressed;
    const { pointer, slipPx } = settings.value;
    pressed = null;
    const target = squareAt(event.clientX, event.clientY);
    const stayed = target === square || pxBetween(start, spotOf(event)) <= slipPx;
    const dropped = board.state.draggable.current?.started && !stayed;
    board.cancelMove();
    if (dropped && target) moveBetween(square, target);
    if (dropped || pointer === "drag") select(null);
    else if (!stray && (again || !canPickUp(square))) chooseSquare(square);
  }

  return undoAll([
    effect(() => allowDrags(board)),
    // A press that began in another position was not meant for this one.
    movesText.subscribe(() => (pressed = null)),
    listen({
      pointerdown: press,
      pointerup: release,
      // The click that follows a tap would answer the question that the tap has just opened.
      touchend: (event) =>
        element.contains(event.target as Node) && event.cancelable && event.preventDefault(),
    }),
  ]);
}
