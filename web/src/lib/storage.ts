import { type Signal, signal } from "@preact/signals";

/** As much of a signal as a form's field needs. */
export interface Writable<T> {
  value: T;
}

function read<T>(key: string, initial: T): T {
  try {
    return JSON.parse(localStorage.getItem(key) ?? "null") ?? initial;
  } catch (error) {
    console.warn(`Could not read ${key}`, error);
    return initial;
  }
}

function write(key: string, value: unknown): void {
  try {
    localStorage.setItem(key, JSON.stringify(value));
  } catch (error) {
    console.warn(`Could not save ${key}`, error);
  }
}

/**
 * A signal that this device remembers. Where storage is blocked it lasts as long as the page.
 * It is read when it is first used, so a name that depends on the address is given as a function.
 */
export function storedSignal<T>(name: string | (() => string), initial: T) {
  const key = () => `chessbot.${typeof name === "string" ? name : name()}`;
  let loaded: Signal<T> | undefined;
  function load(): Signal<T> {
    loaded ??= signal(read(key(), initial));
    return loaded;
  }
  return {
    peek: () => load().peek(),
    /** Takes up what another tab may have stored since. */
    refresh() {
      load().value = read(key(), load().peek());
    },
    get value() {
      return load().value;
    },
    set value(value: T) {
      if (value === load().peek()) return;
      write(key(), value);
      load().value = value;
    },
  };
}
