import type { Api } from "@lichess-org/chessground/api";
import type { Dests, Key } from "@lichess-org/chessground/types";
import { computed, effect } from "@preact/signals";
import { listen, undoAll } from "../../lib/events";
import { game } from "../../state/game";
import { openMoves } from "../../state/moves";
import { canPickUp, chooseSquare, moveBetween, select, selected } from "../../state/selection";
import { settings } from "../../state/settings";
import { squareAt } from "../../ui/squares";

/** Even a steady hand moves this far in a click. */
export const LEAST_DRAG_PX = 4;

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

/**
 * Click a piece and then a square, or drag it there. Chessground does the dragging; clicks go to
 * the selection that all inputs share. A click counts where the press began.
 */
export function attachPointer(board: Api, element: HTMLElement): () => void {
  let pressed: { square: string; again: boolean; x: number; y: number } | null = null;

  function press({ target, button, clientX: x, clientY: y }: PointerEvent) {
    const square = element.contains(target as Node) && button === 0 && squareAt(x, y);
    pressed = square ? { square, again: square === selected.value, x, y } : null;
    if (!square) return;
    // Chessground measures the board once, and the page around it may have shifted since.
    board.state.dom.bounds.clear();
    if (canPickUp(square)) select(square);
  }

  function release({ clientX, clientY }: PointerEvent) {
    if (!pressed) return;
    const { square, again, x, y } = pressed;
    const { pointer, slipPx } = settings.value;
    pressed = null;
    const stayed =
      squareAt(clientX, clientY) === square || Math.hypot(clientX - x, clientY - y) <= slipPx;
    const dropped = board.state.draggable.current?.started && !stayed;
    const target = squareAt(clientX, clientY);
    board.cancelMove();
    if (dropped && target) moveBetween(square, target);
    if (dropped || pointer === "drag") select(null);
    else if (again || !canPickUp(square)) chooseSquare(square);
  }

  return undoAll([
    effect(() => allowDrags(board)),
    listen({
      pointerdown: press,
      pointerup: release,
      // The click that follows a tap would answer the question that the tap has just opened.
      touchend: (event) =>
        element.contains(event.target as Node) && event.cancelable && event.preventDefault(),
    }),
  ]);
}
