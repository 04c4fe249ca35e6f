import { signal } from "@preact/signals";
import { listen, swallow } from "../../lib/events";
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

/** Gamepads have no button events. One that is down at the start must be let go first. */
function pollGamepads(onPress: (name: string) => void): () => void {
  const held = () =>
    [...(navigator.getGamepads?.() ?? [])].flatMap(
      (pad) => pad?.buttons.flatMap(({ pressed }, at) => (pressed ? `Pad${at + 1}` : [])) ?? [],
    );
  let before = held();
  const timer = setInterval(() => {
    const now = held();
    for (const name of now) if (!before.includes(name)) onPress(name);
    before = now;
  }, POLL_MS);
  return () => clearInterval(timer);
}

let pressTaken = false;

/** Keep the rest of this press from the page: its release, its click and its menu. */
export function swallowRestOfPress(): void {
  pressTaken = true;
}

/** This must listen before any other input does. */
export function watchPresses(): () => void {
  const begin = () => (pressTaken = false);
  // A click with no count comes from a screen reader or from another input, not from this press.
  const rest = (event: UIEvent) =>
    pressTaken && event.isTrusted && (event.type !== "click" || event.detail > 0) && swallow(event);
  return listen({
    pointerdown: begin,
    keydown: begin,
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
export function takePresses(onPress: (name: string) => void, spared?: string): () => void {
  const stopPolling = pollGamepads(onPress);
  let movedAtMs = -Infinity;
  const stopListening = listen({
    pointermove(event) {
      if (event.movementX || event.movementY) movedAtMs = performance.now();
    },
    keydown(event) {
      const name = keyName(event);
      if (!name) return;
      swallow(event);
      if (!event.repeat) onPress(name);
    },
    pointerdown(event) {
      const aimed = event.pointerType !== "mouse" || performance.now() - movedAtMs < AIMED_MS;
      if (spared && aimed && (event.target as Element).closest(spared)) return;
      swallow(event);
      swallowRestOfPress();
      onPress(`Mouse${event.button + 1}`);
    },
  });
  return () => {
    stopPolling();
    stopListening();
  };
}

export const rebinding: Input = {
  isOn: () => pressWanted.value !== null,
  start: () => takePresses((name) => pressWanted.value?.(name)),
};
