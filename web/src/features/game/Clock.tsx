import { useEffect, useState } from "preact/hooks";
import type { Game } from "../../api/types";
import { SIDE_NAME, type Side } from "../../lib/chess";
import { clocksPaused, remainingMs } from "../../state/game";

const TICK_MS = 200;
const LOW_MS = 20_000;

/** Rounded up, so that 0:00 means that the time is over. */
function digits(ms: number): string {
  const seconds = Math.ceil(ms / 1000);
  const minutes = Math.floor(seconds / 60);
  const hours = Math.floor(minutes / 60);
  if (hours >= 24) return `${Math.floor(hours / 24)} d ${hours % 24} h`;
  const sixtieths = (count: number) => String(count % 60).padStart(2, "0");
  const start = minutes < 60 ? minutes : `${hours}:${sixtieths(minutes)}`;
  return `${start}:${sixtieths(seconds)}`;
}

export function Clock({ game, side }: { game: Game; side: Side }) {
  const paused = clocksPaused.value && game.clock?.running === side;
  const running = !paused && game.clock?.running === side;
  const [, setTicks] = useState(0);
  useEffect(() => {
    if (!running) return;
    const timer = setInterval(() => setTicks((ticks) => ticks + 1), TICK_MS);
    return () => clearInterval(timer);
  }, [running]);
  const ms = remainingMs(side);
  if (ms === null) return null;
  return (
    <p
      class={`clock ${running ? "running" : ""} ${ms < LOW_MS ? "low" : ""}`}
      role="timer"
      aria-label={`${SIDE_NAME[side]}’s clock`}
    >
      {paused && <span class="quiet">Paused </span>}
      {digits(ms)}
    </p>
  );
}
