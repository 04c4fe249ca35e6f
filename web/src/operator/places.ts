import type { Key } from "@lichess-org/chessground/types";
import { key2pos } from "@lichess-org/chessground/util";
import type { Machine, Point } from "../api/types";
import { roleOf, sideOf } from "../board/names";
import type { Place } from "./routes";

const FILES = [..."abcdefgh"];

/** In reading order, from White's side. */
export const SQUARES = [..."87654321"].flatMap((rank) => FILES.map((file) => file + rank));

export const pieceName = (letter?: string) =>
  letter ? `${sideOf(letter)} ${roleOf(letter)}` : "empty";

export const shortName = (place: Place) =>
  typeof place === "number" ? `slot ${place + 1}` : place;

export function pointOf({ slots, a1_mm, square_mm }: Machine, place: Place): Point {
  if (typeof place === "number") return slots[place] ?? a1_mm;
  const [file, rank] = key2pos(place as Key);
  return [a1_mm[0] + file * square_mm, a1_mm[1] + rank * square_mm];
}

/** Slots are not marked on the glass, so one is told by the square that it lies nearest to. */
export function longName(machine: Machine, place: Place): string {
  if (typeof place === "string") return place;
  const [x, y] = pointOf(machine, place);
  const line = (mm: number, axis: 0 | 1) =>
    Math.max(0, Math.min(7, Math.round((mm - machine.a1_mm[axis]) / machine.square_mm)));
  return `${shortName(place)}, beside ${FILES[line(x, 0)]}${line(y, 1) + 1}`;
}

/** The slots of each strip of storage, by their indexes. */
export function strips({ slots }: Machine): [title: string, slots: number[]][] {
  const where = (test: (point: Point) => boolean) =>
    slots.flatMap((point, slot) => (test(point) ? [slot] : []));
  return [
    ["Storage beyond the h-file, from White’s end", where(([x, y]) => x > y)],
    ["Storage beyond the 8th rank, from the left", where(([x, y]) => x <= y)],
  ];
}
