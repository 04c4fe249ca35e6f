import { computed, effect } from "@preact/signals";
import type { Game } from "../api/types";
import { storedSignal } from "../lib/storage";
import { gameLink, steerToken } from "./address";
import { game } from "./game";
import { mySides, seats } from "./seats";
import { playerName } from "./wording";

const KEPT = 8;

/** A game as this device last saw it. */
interface RecentGame {
  id: string;
  link: string;
  players: string;
  result: Game["result"];
  seenAtMs: number;
}

// Read afresh each time, because other tabs add their games too.
const stored = () => storedSignal<RecentGame[]>("recent", []);

export function recentGames(): RecentGame[] {
  const games = stored().peek();
  return Array.isArray(games) ? games : [];
}

/** Keep the open game at the top of the list, if this tab plays or steers it. */
export function rememberGame(): void {
  const progress = computed(() => {
    const now = game.value;
    return now && JSON.stringify([now.moves.length, now.result, now.names]);
  });
  effect(() => {
    const now = progress.value && game.peek();
    const steer = steerToken();
    if (!now || (mySides.value.length === 0 && !steer)) return;
    const entry = {
      id: now.id,
      link: gameLink(now.id, steer ? { steer } : seats.value),
      players: `${playerName(now, "white")} – ${playerName(now, "black")}`,
      result: now.script?.result ?? now.result,
      seenAtMs: Date.now(),
    };
    stored().value = [entry, ...recentGames().filter(({ id }) => id !== now.id)].slice(0, KEPT);
  });
}
