/** The record of the latest presses, of any key, button or finger, and of where the mouse lies. */

import { pxBetween, type Spot } from "../../../lib/spots";
import { storedSignal } from "../../../lib/storage";
import { settings } from "../../../state/settings";

/** A press this soon after a release is the same gesture, whatever the repeat guard is. */
export const ECHO_MS = 500;
/** The second half of a double tap lands this close to the first. */
export const ECHO_PX = 48;
/** Even a steady hand moves this far in a click. */
export const LEAST_DRAG_PX = 4;

export interface Press {
  /** The key or button, as `presses.ts` names it. */
  name: string;
  startMs: number;
  /** Absent while it is held. */
  endMs?: number;
  /** Where a pointer went down, and then where it came up. */
  spots: Spot[];
  /** The earlier presses of the same gesture: the same key, or the same button in the same place. */
  echoes: Press[];
  /** It came hard on the heels of the last press, whichever and wherever that was. */
  hurried: boolean;
  /** The repeat guard forbids it. */
  guarded: boolean;
  /** The control that it set off. */
  worked?: HTMLElement;
}

interface Mouse {
  spot: Spot;
  movedAtMs: number;
  /** The name of what it has set off from here, which it may do again without moving. */
  clicked?: string;
}

let latest: Press | undefined;
/** For each key or button, the last press that the repeat guard let through. */
const counted = new Map<string, Press>();
let mouse: Mouse | undefined;

export const latestPress = () => latest;
export const restingMouse = () => mouse;

/** A release can be missed, and a second press of the same key shows that it was. */
const msSince = (press: Press | undefined, atMs: number) =>
  press ? atMs - (press.endMs ?? press.startMs) : Infinity;

export function beginPress(name: string, atMs: number, spot?: Spot): Press {
  const before = latest;
  if (before && before.name !== name) endPress(atMs);
  const hurried = msSince(before, atMs) < ECHO_MS;
  const near = !spot || before?.spots.some((each) => pxBetween(each, spot) <= ECHO_PX);
  const echoes = hurried && near && before?.name === name ? [...before.echoes, before] : [];
  const guarded = msSince(counted.get(name), atMs) < settings.value.repeatMs;
  latest = { name, startMs: atMs, spots: spot ? [spot] : [], echoes, hurried, guarded };
  if (!guarded) counted.set(name, latest);
  return latest;
}

export function endPress(atMs: number, spot?: Spot): void {
  if (!latest || latest.endMs !== undefined) return;
  latest.endMs = atMs;
  if (spot) latest.spots.push(spot);
}

/** The moment from which the key or button that was last pressed counts as a new press. */
export function quietAtMs(): number {
  if (!latest) return -Infinity;
  const endOf = (press = latest) => press?.endMs ?? performance.now();
  const guardEndMs = endOf(counted.get(latest.name)) + settings.peek().repeatMs;
  return Math.max(endOf() + ECHO_MS, guardEndMs);
}

export function moveMouse(spot: Spot, atMs: number): void {
  if (!mouse || pxBetween(mouse.spot, spot) >= LEAST_DRAG_PX) mouse = { spot, movedAtMs: atMs };
}

interface Handover {
  press?: { name: string; spots: Spot[]; endedAt: number };
  mouse?: Mouse;
}

const handover = storedSignal<Handover>("gesture", {});

/** Each screen is a page of its own, and a double press can straddle two. */
export function handOverGesture(): void {
  const press = latest && {
    name: latest.name,
    spots: latest.spots,
    endedAt: Date.now() - (performance.now() - (latest.endMs ?? performance.now())),
  };
  handover.value = { press, mouse };
}

export function takeOverGesture(): void {
  const { press, mouse: lying } = handover.peek();
  handover.value = {};
  counted.clear();
  latest = undefined;
  mouse = lying && { ...lying, movedAtMs: -Infinity };
  if (!press || press.endedAt > Date.now()) return;
  const endMs = performance.now() - (Date.now() - press.endedAt);
  Object.assign(beginPress(press.name, endMs), { spots: press.spots, endMs });
}
