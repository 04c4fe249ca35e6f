import { computed } from "@preact/signals";
import { api } from "../api/client";
import type { Side } from "../lib/chess";
import { gameId } from "./address";
import { showGame } from "./game";
import { player } from "./player";
import { remembered } from "./remembered";
import { seats } from "./seats";

/** For someone whom the operator has not named. */
export const chosenName = remembered("name", "");

export const myName = computed(() => player.value?.name ?? chosenName.value);

export async function rename(side: Side, name: string): Promise<void> {
  const token = seats.value[side];
  if (!token) return;
  showGame(await api.act(gameId(), token, "name", { name }));
  if (!player.value?.name) chosenName.value = name;
}
