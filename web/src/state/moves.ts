import { computed, signal } from "@preact/signals";
import { api, NoAnswer } from "../api/client";
import { retryDelayMs } from "../api/retry";
import { refusal, reportFailure, seatToken } from "./actions";
import { gameId } from "./address";
import { game, inPlay, myTurn, nextPly } from "./game";

type Proposal = { ply: number } & (
  | { stage: "choosing"; promotions: string[] }
  | { stage: "sending" | "resending" }
);

const latest = signal<Proposal | null>(null);

/** The move on its way to the server. It lapses as soon as the game has gone on. */
export const proposal = computed(() =>
  inPlay.value && latest.value?.ply === nextPly.value ? latest.value : null,
);

/**
 * Every way of making a move ends here, with text that the server can read. A pawn's move to the
 * last rank that names no piece asks which.
 */
export function proposeMove(move: string): void {
  const token = seatToken.value;
  const sending = proposal.value && proposal.value.stage !== "choosing";
  if (!game.value || !token || !myTurn.value || sending) return;
  refusal.value = "";
  const ply = nextPly.value;
  const promotions = game.value.legal.filter((uci) => uci.length > 4 && uci.slice(0, 4) === move);
  if (promotions.length > 0) latest.value = { ply, stage: "choosing", promotions };
  else void send(token, move, ply);
}

/**
 * Every way of choosing a piece says so here (null for none), to give the robot a head start.
 * The move does not depend on it, so a failure is not worth the player's attention.
 */
export function pickUp(square: string | null): void {
  const token = seatToken.value;
  if (!game.value?.anticipate || !token || !myTurn.value) return;
  api.pickUp(gameId, token, square).catch(() => {});
}

export function cancelPromotion(): void {
  if (latest.value?.stage === "choosing") latest.value = null;
}

/** The server plays a move once however often it comes with the same ply, so resending is safe. */
async function send(token: string, move: string, ply: number): Promise<void> {
  const waiting = () => proposal.value?.ply === ply;
  latest.value = { ply, stage: "sending" };
  for (let failures = 0; waiting(); failures++) {
    try {
      const answer = await api.move(gameId, token, move, ply);
      // The event stream may have overtaken this answer with something newer.
      if (waiting()) game.value = answer;
      break;
    } catch (error) {
      if (!(error instanceof NoAnswer)) {
        reportFailure(error, token);
        break;
      }
      if (waiting()) latest.value = { ply, stage: "resending" };
      await new Promise((resolve) => setTimeout(resolve, retryDelayMs(failures)));
    }
  }
  if (latest.value?.ply === ply) latest.value = null;
}
