import { api } from "../api/client";
import type { Answer, Game, Offer } from "../api/types";
import { opponentOf, type Side } from "../lib/chess";
import { act, refusal } from "./actions";
import { gameId, gameLink, type Seats } from "./address";
import { game, isWaitingRoom } from "./game";
import { goToWaitingRoom } from "./lichess";
import { playerToken } from "./player";
import { mySides, seats } from "./seats";

/** For a rematch there, the robot is in the player's waiting room, which has its Stop. */
async function waitOnLichess({ remote, termination, offer, answered }: Game): Promise<void> {
  const isRematch = (offer ?? answered)?.kind === "rematch";
  if (remote && termination && isRematch && playerToken.value) await goToWaitingRoom();
}

export async function answerOffer({ id, by }: Offer, answer: Answer): Promise<void> {
  const token = seats.value[answer === "withdraw" ? by : opponentOf(by)];
  const answered = await act(`offers/${id}/${answer}`, token);
  if (answered && answer === "accept") await waitOnLichess(answered);
}

/** Someone who holds both seats agrees at once. */
export async function makeOffer(kind: Offer["kind"], side: Side): Promise<void> {
  const offered = await act("offers", seats.value[side], { kind });
  if (offered) await waitOnLichess(offered);
  const offer = offered?.offer;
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
    // Back must not lead to a waiting room, which would lead here again.
    const leaves = game.value && isWaitingRoom(game.value) ? "replace" : "assign";
    location[leaves](gameLink(id, next));
  } catch (error) {
    refusal.report(error);
  }
}

/** Players go to a rematch as it is agreed, but can come back later to look at this game. */
export function followRematch(): void {
  let before: string | null | undefined;
  game.subscribe((now) => {
    // A game may start before its waiting room has even been opened.
    const awaited = before === null || (before === undefined && now && isWaitingRoom(now));
    if (awaited && now?.rematch && mySides.peek().length > 0) void joinRematch();
    before = now?.rematch;
  });
}
