import { signal } from "@preact/signals";
import type { Machine, Table } from "../api/types";

const LONGEST_GLIDE_MS = 1500;

export const machine = signal<Machine | null>(null);
export const table = signal<Table | null>(null);

/** The time between reports: gliding for just that long joins them into steady motion. */
export const glideMs = signal(0);

let lastReportMs = 0;

export function showTable(report: Table): void {
  const gapMs = performance.now() - lastReportMs;
  lastReportMs += gapMs;
  if (gapMs < LONGEST_GLIDE_MS) glideMs.value = Math.round(gapMs);
  table.value = report;
}
