import type { Robot } from "../api/types";
import { connection } from "../state/game";

export const ACTIVITIES: Record<Robot["activity"], string> = {
  offline: "Not connected. It will catch up.",
  homing: "Finding its home corner",
  moving: "Moving the pieces",
  idle: "Catching up",
  reading: "Reading the board",
  asking: "Waiting for an answer",
  stopped: "Stopped",
};

export function describeActivity({ activity, in_sync }: Robot): string {
  if (connection.value !== "live") return "No news while you are offline";
  return activity === "idle" && in_sync ? "Pieces are in place" : ACTIVITIES[activity];
}
