import { computed } from "@preact/signals";
import { fragment } from "./address";
import { storedSignal } from "./stored";

export const operatorKey = storedSignal("operator", "");

/** From a host link: it starts games on one robot. */
export const hostToken = storedSignal("host", "");

/** What lets this device put a game on a robot, if anything does. */
export const hostingToken = computed(() => operatorKey.value || hostToken.value);

/** Keep the secret from the operator's link or a host link, and take it out of sight. */
export function adoptKeys(): void {
  for (const [name, held] of Object.entries({ operator: operatorKey, host: hostToken })) {
    const key = fragment.get(name);
    if (!key) continue;
    held.value = key;
    fragment.delete(name);
    const address = new URL(location.href);
    address.hash = fragment.toString();
    history.replaceState(null, "", address);
  }
}
