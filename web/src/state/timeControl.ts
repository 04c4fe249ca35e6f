import { computed } from "@preact/signals";
import type { ClockControl } from "../api/types";
import { remembered } from "./remembered";

/** The next game's clock. Remembered, so that whoever needs more time sets it once. */
export const minutes = remembered("clock.minutes", 0);
export const incrementS = remembered("clock.increment", 0);
export const unequal = remembered("clock.unequal", false);
export const blackMinutes = remembered("clock.black-minutes", 30);
export const blackIncrementS = remembered("clock.black-increment", 0);
export const waitsForRobot = remembered("clock.waits", true);

/** In place of the clock, unless it is 0. */
export const daysPerMove = remembered("clock.days", 0);

export const timeControl = computed<ClockControl | null>(() => {
  if (!minutes.value || daysPerMove.value) return null;
  const white = { initial_s: 60 * minutes.value, increment_s: incrementS.value };
  const black = { initial_s: 60 * blackMinutes.value, increment_s: blackIncrementS.value };
  return { white, black: unequal.value ? black : white, waits_for_robot: waitsForRobot.value };
});

export const describeDays = (days: number) => (days === 1 ? "1 day" : `${days} days`);

export const describeTimeControl = computed(() => {
  if (daysPerMove.value) return `${describeDays(daysPerMove.value)} a move`;
  if (!timeControl.value) return "No clock";
  const [white, black] = [timeControl.value.white, timeControl.value.black].map(
    ({ initial_s, increment_s }) => `${initial_s / 60} min + ${increment_s} s`,
  );
  return white === black ? `${white} each` : `White ${white}, Black ${black}`;
});
