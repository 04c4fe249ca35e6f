import { computed } from "@preact/signals";
import { storedSignal } from "../lib/storage";
import { takeFromFragment } from "./address";

export const operatorKey = storedSignal("operator", "");

/** From a host link: it starts games on one robot. */
export const hostToken = storedSignal("host", "");

/** What lets this device put a game on a robot, if anything does. */
export const hostingToken = computed(() => operatorKey.value || hostToken.value);

/** Keep the secret from the operator's link or a host link, and take it out of sight. */
export function adoptKeys(): void {
  operatorKey.value = takeFromFragment("operator") || operatorKey.value;
  hostToken.value = takeFromFragment("host") || hostToken.value;
}
