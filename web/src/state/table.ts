import { computed, signal } from "@preact/signals";
import type { Machine, Point, Table } from "../api/types";
import { wantsStillness } from "./appearance";

const LONGEST_GLIDE_MS = 1500;
/** With reduced motion the view is a series of stills, or the reports would make it a film. */
const STILL_MS = 400;

/** One physical piece, which keeps its key from report to report. Off the table it has no point. */
export interface TablePiece {
  key: number;
  letter: string;
  at: Point | null;
}

export const machine = signal<Machine | null>(null);
export const table = signal<Table | null>(null);
export const tablePieces = signal<TablePiece[]>([]);

/** The piece in the simulated hand, and while it is dragged, where it is in the window. */
export const held = signal<{ piece: TablePiece; pointer?: Point } | null>(null);

export const heldKey = computed(() => held.value?.piece.key);

/** The time between reports: gliding for just that long joins them into steady motion. */
export const glideMs = signal(0);

let lastReportMs = 0;
let nextStill = 0;
let unshown: Table | null = null;
let keysGiven = 0;

const samePoint = (one: Point | null, other: Point | null) =>
  one?.[0] === other?.[0] && one?.[1] === other?.[1];

/**
 * A report's order changes when a hand lifts a piece, so pieces are matched by where they stand.
 * One that has not moved stays the same object, and is not drawn again.
 */
function recognise({ pieces, off_table }: Table, before: TablePiece[]): TablePiece[] {
  const gone = [...before];
  function claim(test: (piece: TablePiece) => boolean): TablePiece | undefined {
    const index = gone.findIndex(test);
    return index < 0 ? undefined : gone.splice(index, 1)[0];
  }
  const arrived = [
    ...pieces.map(([letter, ...at]) => ({ letter, at })),
    ...off_table.map((letter) => ({ letter, at: null })),
  ].filter(
    ({ letter, at }) => !claim((piece) => piece.letter === letter && samePoint(piece.at, at)),
  );
  if (arrived.length + gone.length === 0) return before;

  const still = before.filter((piece) => !gone.includes(piece));
  const moved = arrived.map(({ letter, at }) => {
    return { key: claim((piece) => piece.letter === letter)?.key ?? keysGiven++, letter, at };
  });
  return [...still, ...moved].sort((one, other) => one.key - other.key);
}

export function showTable(report: Table): void {
  const gapMs = performance.now() - lastReportMs;
  clearTimeout(nextStill);
  unshown = report;
  if (table.value && wantsStillness.value && gapMs < STILL_MS) {
    nextStill = window.setTimeout(showLatest, Math.ceil(STILL_MS - gapMs));
  } else showLatest();
}

/** A hand must not act on an old still. */
export function showLatest(): void {
  if (!unshown) return;
  const gapMs = performance.now() - lastReportMs;
  lastReportMs += gapMs;
  if (gapMs < LONGEST_GLIDE_MS) glideMs.value = Math.round(gapMs);
  const before = tablePieces.value;
  tablePieces.value = recognise(unshown, before);
  // A dropped piece stays under the pointer until the simulator shows it in its new place.
  if (
    tablePieces.value !== before &&
    !tablePieces.value.some((piece) => piece === held.value?.piece)
  )
    held.value = null;
  table.value = unshown;
  unshown = null;
}
