import { computed } from "@preact/signals";
import { piecesIn, SQUARES } from "../lib/chess";
import { orientation } from "./game";
import { shownFen } from "./review";

export const shownPieces = computed(() => piecesIn(shownFen.value ?? "8/8/8/8/8/8/8/8"));

/** The 64 squares in reading order, as the board is turned now. */
export const shownSquares = computed(() =>
  orientation.value === "white" ? SQUARES : SQUARES.toReversed(),
);
