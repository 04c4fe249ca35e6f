import { computed, signal } from "@preact/signals";
import { announce } from "./announcer";
import { openMoves, pickUp, proposeMove } from "./moves";
import { reviewing, shownPieces } from "./review";
import { settings } from "./settings";

const held = signal<string | null>(null);

/** Keyed by text, so that news of the robot or the clocks leaves a piece in the hand. */
export const dropStaleSelections = () =>
  computed(() => openMoves.value.join()).subscribe(() => (held.value = null));

/** The square of the piece in the player's hand, whichever input took it. */
export const selected = computed(() => held.value);

const movesFrom = (start: string) => openMoves.value.filter((uci) => uci.startsWith(start));
const movesTo = (square: string) => openMoves.value.filter((uci) => uci.slice(2, 4) === square);

const CASTLING: Record<string, string> = { e1h1: "e1g1", e1a1: "e1c1", e8h8: "e8g8", e8a8: "e8c8" };

/** A king that is put on its rook castles. */
function movesBetween(from: string, to: string): string[] {
  const isKing = shownPieces.value.get(from)?.role === "king";
  return movesFrom((isKing && CASTLING[from + to]) || from + to);
}

const reaches = (square: string) =>
  held.value !== null && movesBetween(held.value, square).length > 0;

export const destinations = computed(() =>
  held.value ? movesFrom(held.value).map((uci) => uci.slice(2, 4)) : [],
);

export const canPickUp = (square: string) => movesFrom(square).length > 0 && !reaches(square);

export function select(square: string | null): void {
  if (held.value === square) return;
  held.value = square;
  pickUp(square);
}

export function moveBetween(from: string, to: string): void {
  proposeMove(movesBetween(from, to));
}

/** Whether choosing this square would lead towards a move. */
export const isChoosable = (square: string) =>
  canPickUp(square) ||
  reaches(square) ||
  (settings.value.oneClick && !held.value && movesTo(square).length > 0);

/** What a click, a key or a rest on a square does. */
export function chooseSquare(square: string): void {
  const from = held.value;
  if (from && reaches(square)) moveBetween(from, square);
  else if (canPickUp(square)) select(square === from ? null : square);
  else if (from) {
    select(null);
    announce(`The ${shownPieces.value.get(from)?.role} on ${from} cannot go to ${square}.`);
  } else if (isChoosable(square)) proposeMove(movesTo(square));
  else if (openMoves.value.length > 0) announce(`You have no move from ${square}.`);
  else if (reviewing.value) announce("The board shows an earlier position.");
}
