import { signal } from "@preact/signals";
import { listen, swallow } from "../../lib/events";
import { beginPress, endPress, latestPress, type Press } from "./gate/gesture";
import type { Input } from "./input";

const POLL_MS = 20;
const AIMED_MS = 3000;
const NOT_KEYS = ["Shift", "Control", "Alt", "Meta", "Dead", "Unidentified"];

/** While set, the next press goes here and nowhere else: this is how keys are rebound. */
export const pressWanted = signal<((name: string) => void) | null>(null);

/** Null for the browser's own shortcuts, which are left alone. */
export function keyName({ key, ctrlKey, altKey, metaKey }: KeyboardEvent): string | null {
  if (!key || ctrlKey || altKey || metaKey || NOT_KEYS.includes(key)) return null;
  if (key === " ") return "Space";
  return key.length === 1 ? key.toUpperCase() : key;
}

export const buttonName = ({ button }: PointerEvent) => `Mouse${button + 1}`;

/** Only the latest press is still open: the start of one ends the one before. */
export function release(name: string | null, atMs: number): void {
  if (latestPress()?.name === name) endPress(atMs);
}

/** Gamepads have no button events. One that is down at the start must be let go first. */
function pollGamepads(onPress: (press: Press) => void): () => void {
  const held = () =>
    [...(navigator.getGamepads?.() ?? [])].flatMap(
      (pad) => pad?.buttons.flatMap(({ pressed }, at) => (pressed ? `Pad${at + 1}` : [])) ?? [],
    );
  let before = held();
  const timer = setInterval(() => {
    const now = held();
    const atMs = performance.now();
    for (const name of before) if (!now.includes(name)) release(name, atMs);
    for (const name of now) if (!before.includes(name)) onPress(beginPress(name, atMs));
    before = now;
  }, POLL_MS);
  return () => {
    clearInterval(timer);
    for (const name of before) release(name, performance.now());
  };
}

let taken: Press | undefined;

/** Keep the rest of this press from the page: its release, its click and its menu. */
export function swallowRestOfPress(): void {
  taken = latestPress();
}

export const isPressTaken = () => taken !== undefined && taken === latestPress();

/** This must listen after the gate, which has to see every release. */
export function swallowTakenPresses(): () => void {
  // A click with no count comes from a screen reader or from another input, not from this press.
  function rest(event: UIEvent) {
    const ofPress = event.isTrusted && (event.type !== "click" || event.detail > 0);
    if (ofPress && isPressTaken()) swallow(event);
  }
  return listen({
    pointerup: rest,
    mousedown: rest,
    mouseup: rest,
    touchstart: rest,
    touchend: rest,
    click: rest,
    auxclick: rest,
    contextmenu: rest,
  });
}

/**
 * Take every key, click and gamepad button from the page, except a click that is aimed at what
 * `spared` matches. A switch that clicks where the pointer happens to lie is not aimed.
 */
export function takePresses(onPress: (press: Press) => void, spared?: string): () => void {
  function take(press = latestPress()) {
    if (press && !press.guarded) onPress(press);
  }
  const stopPolling = pollGamepads(take);
  let movedAtMs = -Infinity;
  const stopListening = listen({
    pointermove(event) {
      if (event.movementX || event.movementY) movedAtMs = performance.now();
    },
    keydown(event) {
      if (!keyName(event)) return;
      swallow(event);
      if (!event.repeat) take();
    },
    pointerdown(event) {
      const aimed = event.pointerType !== "mouse" || performance.now() - movedAtMs < AIMED_MS;
      if (spared && aimed && (event.target as Element).closest(spared)) return;
      swallow(event);
      swallowRestOfPress();
      take();
    },
  });
  return () => {
    stopPolling();
    stopListening();
  };
}

export const rebinding: Input = {
  isOn: () => pressWanted.value !== null,
  start: () => takePresses(({ name, echoes }) => echoes.length === 0 && pressWanted.value?.(name)),
};
