import { type Signal, signal } from "@preact/signals";

/** A signal that this device remembers. Where storage is blocked it lasts as long as the page. */
export function storedSignal<T>(name: string, initial: T): Signal<T> {
  const key = `chessbot.${name}`;
  const stored = signal(initial);
  try {
    stored.value = JSON.parse(localStorage.getItem(key) ?? "null") ?? initial;
  } catch (error) {
    console.warn(`Could not read ${key}`, error);
  }
  let known = stored.peek();
  stored.subscribe((value) => {
    if (value === known) return;
    known = value;
    try {
      localStorage.setItem(key, JSON.stringify(value));
    } catch (error) {
      console.warn(`Could not save ${key}`, error);
    }
  });
  return stored;
}
