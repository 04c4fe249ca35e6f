/** Steering a recorded game. The server holds the cursor, so the robot and spectators follow. */

import { computed, signal } from "@preact/signals";
import { act } from "./actions";
import { steerToken } from "./address";
import { announce } from "./announcer";
import { describeShownPly } from "./descriptions";
import { game } from "./game";
import { shownPly, showPly } from "./review";

/** The whole game, if this tab steers it. A spectator sees only the moves so far. */
export const script = computed(() =>
  game.value?.script && steerToken() ? game.value.script : null,
);

/** Where a jump that is on its way will land, so that quick steps add up. */
const wantedPly = signal<number | null>(null);
let sent: Promise<unknown> = Promise.resolve();

export const cursorPly = computed(() => wantedPly.value ?? shownPly.value);
export const listedMoves = computed(() => script.value?.san ?? game.value?.san ?? []);

function steer(playing: boolean, ply: number | null = null): void {
  if (ply !== null) wantedPly.value = ply;
  sent = sent.then(async () => {
    await act("playback", steerToken(), { playing, ply });
    if (wantedPly.value === ply) wantedPly.value = null;
  });
}

export const play = () => steer(true, cursorPly.value < listedMoves.value.length ? null : 0);
export const pause = () => steer(false);

/** For whoever steers, this moves the game itself. Anyone else only looks back. */
export function goToPly(ply: number): void {
  if (script.value) steer(false, Math.max(0, Math.min(ply, listedMoves.value.length)));
  else {
    showPly(ply);
    announce(describeShownPly());
  }
}
