import type { Dests, Key } from "@lichess-org/chessground/types";
import { effect } from "@preact/signals";
import { game, myTurn } from "../state/game";
import { pickUp, proposal, proposeMove } from "../state/moves";
import type { Input } from ".";

function destinations(legal: string[]): Dests {
  const dests: Dests = new Map();
  for (const uci of legal) {
    const from = uci.slice(0, 2) as Key;
    dests.set(from, [...(dests.get(from) ?? []), uci.slice(2, 4) as Key]);
  }
  return dests;
}

/** Click a piece and then a square, or drag it there. */
export const pointer: Input = (board) => {
  board.set({
    // A drag starts with a selection too. The click that ends a move leaves nothing selected.
    events: { select: (square) => board.state.selected === square && pickUp(square) },
    movable: { events: { after: (from, to) => proposeMove(from + to) } },
  });
  return effect(() => {
    const open = myTurn.value && !proposal.value ? game.value : null;
    board.set({ movable: { color: open?.turn, dests: destinations(open?.legal ?? []) } });
    if (!open) board.cancelMove();
  });
};
