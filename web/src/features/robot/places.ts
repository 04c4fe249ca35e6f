import type { Key } from "@lichess-org/chessground/types";
import { key2pos } from "@lichess-org/chessground/util";
import type { Machine, Point } from "../../api/types";
import { FILES, roleOf, sideOf } from "../../lib/chess";

/** A square, or a storage slot by its index. */
export type Place = string | number;

export const pieceName = (letter?: string) =>
  letter ? `${sideOf(letter)} ${roleOf(letter)}` : "empty";

export const baseOf = (machine: Machine, letter: string) =>
  machine.bases_mm[letter.toLowerCase()] ?? machine.base_mm;

export const shortName = (place: Place) =>
  typeof place === "number" ? `slot ${place + 1}` : place;

export const distance = (from: Point, to: Point) => Math.hypot(to[0] - from[0], to[1] - from[1]);

export const nearest = (points: Point[], to: Point): Point | undefined =>
  [...points].sort((one, other) => distance(one, to) - distance(other, to))[0];

export function pointOf({ slots, a1_mm, square_mm }: Machine, place: Place): Point {
  if (typeof place === "number") return slots[place] ?? a1_mm;
  const [file, rank] = key2pos(place as Key);
  return [a1_mm[0] + file * square_mm, a1_mm[1] + rank * square_mm];
}

/** The square that a point lies on, or else the place that is nearest to it. */
export function placeAt(machine: Machine, point: Point): Place {
  const square = nearestSquare(machine, point);
  const [x, y] = pointOf(machine, square);
  const onIt = Math.max(Math.abs(point[0] - x), Math.abs(point[1] - y)) <= machine.square_mm / 2;
  const slot = onIt ? undefined : nearest(machine.slots, point);
  return slot && distance(slot, point) < distance([x, y], point)
    ? machine.slots.indexOf(slot)
    : square;
}

function nearestSquare({ a1_mm, square_mm }: Machine, point: Point): string {
  const line = (axis: 0 | 1) =>
    Math.max(0, Math.min(7, Math.round((point[axis] - a1_mm[axis]) / square_mm)));
  return `${FILES[line(0)]}${line(1) + 1}`;
}

/** Slots are not marked on the glass, so one is told by the square that it lies nearest to. */
export function longName(machine: Machine, place: Place): string {
  if (typeof place === "string") return place;
  return `${shortName(place)}, beside ${nearestSquare(machine, pointOf(machine, place))}`;
}

const STRIPS = [
  ["right", "Storage beyond the h-file, from White’s end"],
  ["far", "Storage beyond the 8th rank, from the left"],
  ["left", "Storage beyond the a-file, from White’s end"],
  ["near", "Storage before the 1st rank, from the left"],
] as const;

/** The slots of each strip of storage, by their indexes. */
export function strips({ slot_sides }: Machine): [title: string, slots: number[]][] {
  return STRIPS.filter(([side]) => slot_sides.includes(side)).map(([side, title]) => [
    title,
    slot_sides.flatMap((each, slot) => (each === side ? [slot] : [])),
  ]);
}
