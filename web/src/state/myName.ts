import { effect } from "@preact/signals";
import { api } from "../api/client";
import type { Side } from "../lib/chess";
import { storedSignal } from "../lib/storage";
import { gameId } from "./address";
import { game, showGame } from "./game";
import { mySides, seats } from "./seats";

export const myName = storedSignal("name", "");

export async function rename(side: Side, name: string): Promise<void> {
  const token = seats.value[side];
  if (!token) return;
  showGame(await api.act(gameId(), token, "name", { name }));
  myName.value = name;
}

/** Someone who joins by link need not type their name again. */
export function introduceMyself(): void {
  let done = false;
  effect(() => {
    const [side, another] = mySides.value;
    if (done || !game.value) return;
    done = true;
    if (!side || another || !myName.value || game.value.names[side] || game.value.termination)
      return;
    rename(side, myName.value).catch((error) => console.warn("Could not give the name", error));
  });
}
