import { signal } from "@preact/signals";
import type { Machine, Point, Table } from "../api/types";

const LONGEST_GLIDE_MS = 1500;

/** One physical piece, which keeps its key from report to report. Off the table it has no point. */
export interface Man {
  key: number;
  letter: string;
  at: Point | null;
}

export const machine = signal<Machine | null>(null);
export const table = signal<Table | null>(null);
export const men = signal<Man[]>([]);

/** The time between reports: gliding for just that long joins them into steady motion. */
export const glideMs = signal(0);

let lastReportMs = 0;
let keysGiven = 0;

/** A report's order changes when a hand lifts a piece. Those that stand still are known first. */
function recognise({ pieces, off_table }: Table, before: Man[]): Man[] {
  const unclaimed = new Set(before);
  function claim(test: (man: Man) => boolean): number | undefined {
    const man = [...unclaimed].find(test);
    if (man) unclaimed.delete(man);
    return man?.key;
  }
  return [
    ...pieces.map(([letter, ...at]) => ({ letter, at })),
    ...off_table.map((letter) => ({ letter, at: null })),
  ]
    .map(({ letter, at }) => {
      const key = claim((man) => man.letter === letter && man.at?.join() === at?.join());
      return { key, letter, at };
    })
    .map(({ key, letter, at }) => {
      return { key: key ?? claim((man) => man.letter === letter) ?? keysGiven++, letter, at };
    })
    .sort((one, other) => one.key - other.key);
}

export function showTable(report: Table): void {
  const gapMs = performance.now() - lastReportMs;
  lastReportMs += gapMs;
  if (gapMs < LONGEST_GLIDE_MS) glideMs.value = Math.round(gapMs);
  men.value = recognise(report, men.value);
  table.value = report;
}
