import { computed, signal } from "@preact/signals";
import { SIDES, type Side } from "../lib/chess";
import { storedSignal } from "../lib/storage";
import { fragment, gameId, isToken, type Seats } from "./address";

function validSeats(tokenOf: (side: Side) => string | null | undefined): Seats {
  const entries = SIDES.map((side) => [side, tokenOf(side) ?? ""] as const);
  return Object.fromEntries(entries.filter(([, token]) => isToken(token)));
}

const storageName = (id: string) => `seats.${id}`;

export const seatsOnDevice = (id: string) => storedSignal<Seats>(storageName(id), {});

/** The seats that this tab plays. Only its own link decides, so that tabs can differ. */
export const seats = signal<Seats>({});

/** Every seat of this game that the device has held, or was given to pass on. */
export const knownSeats = storedSignal<Seats>(() => storageName(gameId()), {});

export const mySides = computed(() => SIDES.filter((side) => seats.value[side]));

export const badSeatLink = computed(() =>
  SIDES.some((side) => fragment().has(side) && !seats.value[side]),
);

export function adoptLinkedSeats(): void {
  seats.value = validSeats((side) => fragment().get(side));
  // What is known already wins, so that a damaged link cannot replace a good seat.
  if (mySides.value.length > 0) knownSeats.value = { ...seats.value, ...knownSeats.value };
}

export function forgetSeat(refused: string): void {
  for (const held of [seats, knownSeats]) {
    held.value = validSeats((side) => (held.value[side] === refused ? null : held.value[side]));
  }
}
