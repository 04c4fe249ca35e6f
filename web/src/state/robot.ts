import { computed, signal } from "@preact/signals";
import { api } from "../api/client";
import type { Robot } from "../api/types";
import { act, refusal, robotToken } from "./actions";
import { gameId } from "./address";
import { connection, game, showGame } from "./game";
import { hostingToken, mayTake } from "./hosting";

const stopRobot = () => act("robot/stop", robotToken.value);
const resumeRobot = () => act("robot/resume", robotToken.value);

interface Control {
  stop(): void;
  resume(): void;
}

/** Set by the operator's page, which reaches its robot without a game. */
export const operatorControl = signal<Control | null>(null);

/** How this tab stops and resumes the robot in view, if it may. */
export const robotControl = computed<Control | null>(() =>
  game.value?.robot && robotToken.value
    ? { stop: stopRobot, resume: resumeRobot }
    : operatorControl.value,
);

/** Whoever may stop a game's robot may also give it one, of those that they may use. */
export const mayPutOnRobot = computed(() => Boolean(robotToken.value));

export async function putOnRobot(name: string): Promise<void> {
  refusal.value = "";
  try {
    if (await mayTake(name)) showGame(await api.putOnRobot(gameId(), hostingToken.value, name));
  } catch (error) {
    refusal.report(error);
  }
}

export const ACTIVITIES: Record<Robot["activity"], string> = {
  offline: "Not connected. It will catch up.",
  homing: "Finding its home corner",
  moving: "Moving the pieces",
  idle: "Catching up",
  reading: "Reading the board",
  asking: "Waiting for an answer",
  stopped: "Stopped",
};

export function describeActivity({ activity, in_sync, sensor, shows_ply }: Robot): string {
  if (connection.value !== "live") return "No news while you are offline";
  if (activity === "idle" && shows_ply !== null) return `Showing half-move ${shows_ply}`;
  if (activity !== "idle" || !in_sync) return ACTIVITIES[activity];
  return sensor === "none" ? "Pieces moved, but unconfirmed" : "Pieces are in place";
}
