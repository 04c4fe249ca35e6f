import { computed, signal } from "@preact/signals";
import { Chess } from "chessops/chess";
import { makeFen } from "chessops/fen";
import { parseUci } from "chessops/util";
import { parsePosition, piecesIn, SQUARES } from "../lib/chess";
import { game, orientation } from "./game";

const moveText = computed(() => game.value?.moves.join(" ") ?? "");

const chosenPly = signal<number | null>(null);

/** A look back lapses when the moves change: nobody should miss that it is their turn. */
export const dropStaleReviews = () => moveText.subscribe(stopReviewing);

const lastPly = computed(() => game.value?.moves.length ?? 0);

/** How many half-moves lead to the position on the board. */
export const shownPly = computed(() => chosenPly.value ?? lastPly.value);

export const reviewing = computed(() => shownPly.value < lastPly.value);

const earlier = computed(() => {
  if (!game.value || !reviewing.value) return null;
  const position = Chess.fromSetup(parsePosition(game.value.start_fen)).unwrap();
  for (const move of game.value.moves.slice(0, shownPly.value).map(parseUci)) {
    if (move) position.play(move);
  }
  return position;
});

export const shownFen = computed(() =>
  earlier.value ? makeFen(earlier.value.toSetup()) : game.value?.fen,
);

/** As UCI. */
export const shownLastMove = computed(() => game.value?.moves[shownPly.value - 1]);
export const shownTurn = computed(() => earlier.value?.turn ?? game.value?.turn);
export const shownCheck = computed(() => earlier.value?.isCheck() ?? game.value?.check);

export function showPly(ply: number): void {
  chosenPly.value = Math.max(0, Math.min(ply, lastPly.value));
}

export function stopReviewing(): void {
  chosenPly.value = null;
}

export const shownPieces = computed(() => piecesIn(shownFen.value ?? "8/8/8/8/8/8/8/8"));

/** The 64 squares in reading order, as the board is turned now. */
export const shownSquares = computed(() =>
  orientation.value === "white" ? SQUARES : SQUARES.toReversed(),
);
