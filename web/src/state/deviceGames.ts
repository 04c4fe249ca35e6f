/** A guest's games, which only this device knows to be theirs. */

import { storedSignal } from "../lib/storage";

const KEPT = 50;

interface DeviceGame {
  id: string;
  /** With the guest's own seats. */
  link: string;
}

// Read afresh each time, because other tabs add their games too.
const stored = () => storedSignal<DeviceGame[]>("recent", []);

/** The one that was opened last comes first. */
export function deviceGames(): DeviceGame[] {
  const games = stored().peek();
  return Array.isArray(games) ? games.filter((game) => game?.id && game.link) : [];
}

const others = (id: string) => deviceGames().filter((game) => game.id !== id);

export function keepOnDevice(game: DeviceGame): void {
  stored().value = [game, ...others(game.id)].slice(0, KEPT);
}

export function dropFromDevice(id: string): void {
  stored().value = others(id);
}
