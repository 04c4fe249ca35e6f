import { computed } from "@preact/signals";
import { api, type GameAction, Refusal } from "../api/client";
import type { Game } from "../api/types";
import { gameId, steerToken } from "./address";
import { failureNotice } from "./failure";
import { actingSide, connection, showGame } from "./game";
import { operatorKey } from "./hosting";
import { forgetSeat, seats } from "./seats";

/** Why the last thing that the player asked for did not happen. */
export const refusal = failureNotice();

export const dropStaleRefusals = () =>
  connection.subscribe((now) => now === "live" && refusal.serverIsBack());

export const seatToken = computed(() => actingSide.value && seats.value[actingSide.value]);

/** What lets this tab command the robot, if anything does. */
export const robotToken = computed(() => seatToken.value ?? steerToken() ?? operatorKey.value);

/** Only an unknown token is forgotten. A good seat gets 403 for what is the other side's to do. */
export function reportFailure(error: unknown, token: string): void {
  const unknown = error instanceof Refusal && error.status === 401;
  if (unknown && token === seatToken.value) forgetSeat(token);
  else refusal.report(error);
}

/** Gives the new state, or nothing if the player has been told why not. */
export async function act(
  action: GameAction,
  token: string | undefined,
  body?: object,
): Promise<Game | undefined> {
  if (!token) return;
  refusal.value = "";
  try {
    const answer = await api.act(gameId(), token, action, body);
    showGame(answer);
    return answer;
  } catch (error) {
    reportFailure(error, token);
  }
}

export const resign = () => act("resign", seatToken.value);
export const claimDraw = () => act("claim-draw", seatToken.value);
