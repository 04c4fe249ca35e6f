import { computed, signal } from "@preact/signals";
import { type Connection, followEvents } from "../api/stream";
import type { Game } from "../api/types";
import { opponentOf, type Side } from "../lib/chess";
import { gameId } from "./address";
import { forgetSeat, mySides, seats } from "./seats";
import { machine, showTable } from "./table";

export const game = signal<Game | null>(null);
export const connection = signal<Connection>("connecting");

/** The number of the half-move that is to be played next, counted from 1. */
export const nextPly = computed(() => (game.value?.moves.length ?? 0) + 1);

/** It shows the starting position until Lichess starts a game, which is then its `rematch`. */
export const isWaitingRoom = (shown: Game) => shown.remote?.kind === "waiting";

export const inPlay = computed(
  () =>
    game.value !== null &&
    !game.value.termination &&
    !isWaitingRoom(game.value) &&
    (game.value.exercise?.state ?? "open") === "open",
);

const flipped = signal(false);

/** The side at the bottom of the board. */
export const orientation = computed<Side>(() => {
  const own = mySides.value[0] ?? "white";
  return flipped.value ? opponentOf(own) : own;
});

export function flip(): void {
  flipped.value = !flipped.value;
}

/** The side for which this tab acts: the side to move, if it holds both seats. */
export const actingSide = computed<Side | undefined>(
  () => mySides.value.find((side) => side === game.value?.turn) ?? mySides.value[0],
);

export const myTurn = computed(() => inPlay.value && actingSide.value === game.value?.turn);

/** The server's times are as of sending, so this device's time of day does not matter. */
let arrivedAtMs = 0;
let cutOffAtMs = 0;

/** A server that is down charges nobody, so without news of it the clocks stand still. Lichess’s run on. */
export const clocksPaused = computed(
  () =>
    connection.value === "offline" && Boolean(game.value?.clock?.running) && !game.value?.remote,
);

function receive(state: Game): void {
  arrivedAtMs = performance.now();
  game.value = state;
}

/** What a side has left at this moment; null in a game without clocks. */
export function remainingMs(side: Side): number | null {
  const clock = game.value?.clock;
  if (!clock) return null;
  const nowMs = clocksPaused.value ? Math.max(cutOffAtMs, arrivedAtMs) : performance.now();
  const passedMs = clock.running === side ? nowMs - arrivedAtMs : 0;
  return Math.max(0, clock[`${side}_ms`] - passedMs);
}

/** Show a request's answer, unless the event stream has brought the same or newer. */
export function showGame(answer: Game): void {
  if (answer.version > (game.value?.version ?? -1)) receive(answer);
}

export function followGame(): void {
  followEvents<Game>(`/api/games/${gameId()}/events`, {
    token: () => seats.value.white ?? seats.value.black,
    wrongToken: forgetSeat,
    connection(value) {
      if (connection.value === "live") cutOffAtMs = performance.now();
      connection.value = value;
    },
    state: (value) => {
      // A new stream is always believed: the server may have been restored from a backup.
      const overtaken = value.version < (game.value?.version ?? 0) && connection.value === "live";
      if (!overtaken) receive(value);
    },
    machine: (value) => (machine.value = value),
    table: showTable,
  });
}
