import { Chessground } from "@lichess-org/chessground";
import type { Api } from "@lichess-org/chessground/api";
import type { Key } from "@lichess-org/chessground/types";
import { uciToMove } from "@lichess-org/chessground/util";
import { computed, effect } from "@preact/signals";
import { useLayoutEffect, useRef } from "preact/hooks";
import { INPUTS } from "../inputs";
import { game, orientation } from "../state/game";
import { proposal } from "../state/moves";

const fen = computed(() => game.value?.fen);
const faultSquare = computed(() => game.value?.robot?.fault?.square as Key | null | undefined);

/** Redraws on a new FEN only, so that news of the robot never disturbs a piece in the hand. */
function showPosition(board: Api) {
  // A proposed move stays where the player put it; if it is withdrawn, this puts it back.
  if (!fen.value || proposal.value) return;
  const shown = game.peek();
  board.set({
    fen: fen.value,
    orientation: orientation.value,
    turnColor: shown?.turn,
    check: shown?.check,
    lastMove: uciToMove(shown?.moves.at(-1)),
  });
}

function showFault(board: Api) {
  const square = faultSquare.value;
  board.set({ highlight: { custom: new Map(square ? [[square, "fault"]] : []) } });
}

export function Board() {
  const element = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (!element.current) return;
    const board = Chessground(element.current, {
      fen: fen.peek(),
      orientation: orientation.peek(),
      animation: { enabled: !matchMedia("(prefers-reduced-motion: reduce)").matches },
      movable: { free: false, color: undefined },
      premovable: { enabled: false },
      drawable: { enabled: false, visible: false },
    });
    const stops = [
      effect(() => showPosition(board)),
      effect(() => showFault(board)),
      ...INPUTS.map((attach) => attach(board)),
      board.destroy,
    ];
    return () => {
      for (const stop of stops) stop();
    };
  }, []);
  return (
    <section class="board" aria-label="Board">
      <div ref={element} />
    </section>
  );
}
