/**
 * The form's answers, as text, so that a half-typed one is kept. Each is named by its key in the
 * profile, such as `mechanism.travel_mm.0`, or by a plain word if it only decides what is asked.
 */

import { computed, signal } from "@preact/signals";
import { storedSignal, type Writable } from "../../../lib/storage";
import type { StartingProfile } from "../routes";

export type Answers = Record<string, string>;

export const PIECE_KINDS = ["king", "queen", "rook", "bishop", "knight", "pawn"];

/** For a part that the starting profile does not have. */
const USUAL: Answers = {
  "mechanism.home": "a1",
  "magnet.up_us": "2000",
  "magnet.down_us": "1000",
  "sensor.kind": "ir",
  "sensor.pin": "39",
  "sensor.offset_mm.0": "0",
  "sensor.offset_mm.1": "0",
  "motors.0.enable_pin": "14",
  "motors.1.enable_pin": "13",
};

export const starts = signal<StartingProfile[]>([]);
export const startName = storedSignal("profileForm.start", "reference");
/** Kept apart from the starting profile's answers, so that choosing another loses none of them. */
export const ownAnswers = storedSignal<Answers>("profileForm.answers", {});

export const start = computed(
  () => starts.value.find(({ name }) => name === startName.value) ?? starts.value[0],
);

/** A list is there both whole, as "21, 22", and item by item. */
function flattened(value: unknown, key: string): [string, string][] {
  if (typeof value !== "object" || value === null) return [[key, String(value)]];
  const parts = Object.entries(value).flatMap(([name, part]) =>
    flattened(part, key ? `${key}.${name}` : name),
  );
  return Array.isArray(value) ? [[key, value.join(", ")], ...parts] : parts;
}

export function answersFrom(tables: object): Answers {
  const given: Answers = Object.fromEntries(flattened(tables, ""));
  const number = (key: string) => Number(given[key]);
  const bases = PIECE_KINDS.map((kind) => `pieces.bases_mm.${kind}`);
  const widest = given["pieces.base_mm"] ?? String(Math.max(...bases.map(number)));
  const [first, second] = [given["motors.0.enable_pin"], given["motors.1.enable_pin"]];
  const enable = first === second ? "shared" : "each";
  return {
    ...USUAL,
    ...Object.fromEntries(bases.map((key) => [key, widest])),
    "pieces.base_mm": widest,
    "storage.bin_mm.0": "3",
    "storage.bin_mm.1": String(number("board.a1_mm.1") + 3.5 * number("board.square_mm")),
    widths: given["pieces.base_mm"] ? "widest" : "each",
    enable: first ? enable : "none",
    ...given,
  };
}

const startingAnswers = computed(() => answersFrom(start.value?.tables ?? {}));

export const answers = computed(() => ({ ...startingAnswers.value, ...ownAnswers.value }));

export function give(changes: Answers): void {
  ownAnswers.value = { ...ownAnswers.value, ...changes };
}

export const answer = (key: string): Writable<string> => ({
  get value() {
    return answers.value[key] ?? "";
  },
  set value(text: string) {
    give({ [key]: text });
  },
});

export const itemsOf = (list = "") => list.split(/[\s,;]+/).filter(Boolean);
