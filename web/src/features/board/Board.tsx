import { Chessground } from "@lichess-org/chessground";
import type { Api } from "@lichess-org/chessground/api";
import type { Key } from "@lichess-org/chessground/types";
import { uciToMove } from "@lichess-org/chessground/util";
import { computed, effect } from "@preact/signals";
import { charToRole } from "chessops/util";
import { useLayoutEffect, useRef } from "preact/hooks";
import { undoAll } from "../../lib/events";
import { wantsStillness } from "../../state/appearance";
import { game, orientation } from "../../state/game";
import { proposal } from "../../state/moves";
import { shownCheck, shownFen, shownLastMove, shownPieces, shownTurn } from "../../state/review";
import { destinations, selected } from "../../state/selection";
import { attachPointer } from "../inputs/pointer";
import { MoveConfirmation } from "./MoveConfirmation";
import { Squares } from "./Squares";

const faultSquare = computed(() => game.value?.robot?.fault?.square);
const askedSquares = computed(() => game.value?.robot?.question?.squares.join(" ") ?? "");

/** Redraws on a new position only, so that news of the robot never disturbs a piece in the hand. */
function showPosition(board: Api) {
  const proposed = proposal.value;
  board.set({
    fen: shownFen.value,
    orientation: orientation.value,
    turnColor: shownTurn.value,
    check: shownCheck.value,
    lastMove: uciToMove(shownLastMove.value),
  });
  // A proposed move is shown as made; if it is withdrawn, the lines above put it back.
  const uci = proposed && "move" in proposed ? proposed.move : undefined;
  const [from, to] = uciToMove(uci) ?? [];
  if (!from || !to) return;
  board.move(from, to);
  const [role, color] = [uci?.[4] && charToRole(uci[4]), shownTurn.value];
  if (role && color) board.setPieces(new Map([[to, { role, color }]]));
}

function showMarks(board: Api) {
  const marks = new Map<string, string>();
  for (const square of askedSquares.value.match(/\S+/g) ?? []) marks.set(square, "asked");
  for (const square of destinations.value) {
    marks.set(square, shownPieces.value.has(square) ? "move-dest oc" : "move-dest");
  }
  if (selected.value) marks.set(selected.value, "selected");
  if (faultSquare.value) marks.set(faultSquare.value, "fault");
  board.set({ highlight: { custom: marks as Map<Key, string> } });
}

function followMotionSetting(board: Api) {
  board.set({ animation: { enabled: !wantsStillness.value } });
}

export function Board() {
  const element = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (!element.current) return;
    const board = Chessground(element.current, {
      fen: shownFen.peek(),
      orientation: orientation.peek(),
      movable: { free: false, color: undefined, showDests: false, rookCastle: false },
      selectable: { enabled: false },
      premovable: { enabled: false },
      drawable: { enabled: false, visible: false },
    });
    return undoAll([
      ...[followMotionSetting, showPosition, showMarks].map((show) => effect(() => show(board))),
      attachPointer(board, element.current),
      board.destroy,
    ]);
  }, []);
  return (
    <section class="board" aria-label="Board">
      <div ref={element} aria-hidden="true" />
      <Squares />
      <MoveConfirmation />
    </section>
  );
}
