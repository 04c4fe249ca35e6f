import { computed, signal } from "@preact/signals";
import { api, explain, type GameAction, isWrongToken } from "../api/client";
import { gameId } from "./address";
import { actingSide } from "./game";
import { operatorKey } from "./operator";
import { forgetSeat, seats } from "./seats";

/** Why the last thing that the player asked for did not happen. */
export const refusal = signal("");

export const seatToken = computed(() => actingSide.value && seats.value[actingSide.value]);

/** What lets this tab command the robot, if anything does. */
export const robotToken = computed(() => seatToken.value ?? operatorKey.value);

export function reportFailure(error: unknown, token: string): void {
  if (isWrongToken(error) && token === seatToken.value) forgetSeat(token);
  else refusal.value = explain(error);
}

async function act(action: GameAction, token: string | undefined): Promise<void> {
  if (!token) return;
  refusal.value = "";
  await api.act(gameId, token, action).catch((error) => reportFailure(error, token));
}

export const resign = () => act("resign", seatToken.value);
export const claimDraw = () => act("claim-draw", seatToken.value);
export const resumeRobot = () => act("robot/resume", robotToken.value);
