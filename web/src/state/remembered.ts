import { storedSignal, type Writable } from "../lib/storage";
import { player, prefer, preferences } from "./player";

/** A choice that lasts: on every device of a player, and for a guest on this one. */
export function remembered<T>(name: string, initial: T): Writable<T> {
  const onDevice = storedSignal(name, initial);
  return {
    get value() {
      const text = preferences.value[name];
      try {
        return text ? JSON.parse(text) : onDevice.value;
      } catch {
        return onDevice.value;
      }
    },
    set value(value: T) {
      if (player.peek()) prefer({ [name]: JSON.stringify(value) });
      else onDevice.value = value;
    },
  };
}
