import type { Api } from "@lichess-org/chessground/api";
import { pointer } from "./pointer";

/**
 * A way to make moves. It attaches to the board, calls `pickUp` and `proposeMove`, and returns
 * its undoing.
 */
export type Input = (board: Api) => () => void;

export const INPUTS: Input[] = [pointer];
