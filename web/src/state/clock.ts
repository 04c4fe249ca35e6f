import type { Side } from "../lib/chess";
import { game } from "./game";

/** The server's times are as of sending, so this device's time of day does not matter. */
let arrivedAtMs = 0;
game.subscribe(() => (arrivedAtMs = performance.now()));

/** What a side has left at this moment; null in a game without clocks. */
export function remainingMs(side: Side): number | null {
  const clock = game.value?.clock;
  if (!clock) return null;
  const passedMs = clock.running === side ? performance.now() - arrivedAtMs : 0;
  return Math.max(0, clock[`${side}_ms`] - passedMs);
}
