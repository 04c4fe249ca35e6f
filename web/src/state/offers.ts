import { api } from "../api/client";
import type { Answer, Offer } from "../api/types";
import { opponentOf, type Side } from "../lib/chess";
import { act, refusal } from "./actions";
import { gameId, gameLink, type Seats } from "./address";
import { game } from "./game";
import { mySides, seats } from "./seats";

export async function answerOffer({ id, by }: Offer, answer: Answer): Promise<void> {
  await act(`offers/${id}/${answer}`, seats.value[answer === "withdraw" ? by : opponentOf(by)]);
}

/** Someone who holds both seats agrees at once. */
export async function makeOffer(kind: Offer["kind"], side: Side): Promise<void> {
  const offer = (await act("offers", seats.value[side], { kind }))?.offer;
  if (offer && seats.value[opponentOf(side)]) await answerOffer(offer, "accept");
}

export async function joinRematch(): Promise<void> {
  const id = game.value?.rematch;
  if (!id) return;
  try {
    const next: Seats = {};
    for (const held of Object.values(seats.value)) {
      const { side, token } = await api.rematchSeat(gameId(), held);
      next[side] = token;
    }
    location.assign(gameLink(id, next));
  } catch (error) {
    refusal.report(error);
  }
}

/** Players go to a rematch as it is agreed, but can come back later to look at this game. */
export function followRematch(): void {
  let before: string | null | undefined;
  game.subscribe((now) => {
    if (before === null && now?.rematch && mySides.peek().length > 0) void joinRematch();
    before = now?.rematch;
  });
}
