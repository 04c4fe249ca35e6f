import { computed } from "@preact/signals";
import type { ClockControl } from "../api/types";
import { storedSignal } from "../lib/storage";

/** The next game's clock. Remembered, so that whoever needs more time sets it once. */
export const minutes = storedSignal("clock.minutes", 0);
export const incrementS = storedSignal("clock.increment", 0);
export const unequal = storedSignal("clock.unequal", false);
export const blackMinutes = storedSignal("clock.black-minutes", 30);
export const blackIncrementS = storedSignal("clock.black-increment", 0);
export const waitsForRobot = storedSignal("clock.waits", true);

export const timeControl = computed<ClockControl | null>(() => {
  if (!minutes.value) return null;
  const white = { initial_s: 60 * minutes.value, increment_s: incrementS.value };
  const black = { initial_s: 60 * blackMinutes.value, increment_s: blackIncrementS.value };
  return { white, black: unequal.value ? black : white, waits_for_robot: waitsForRobot.value };
});
