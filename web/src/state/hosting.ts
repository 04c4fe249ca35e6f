/** The robots on which this device may put a game. */

import { computed, signal } from "@preact/signals";
import { api, isWrongToken } from "../api/client";
import type { UsableRobot } from "../api/types";
import { storedSignal } from "../lib/storage";
import { takeFromFragment } from "./address";
import { playerToken } from "./player";

export const operatorKey = storedSignal("operator", "");

/** What lets this device put a game on a robot, if anything does. */
export const hostingToken = computed(() => operatorKey.value || playerToken.value);

export const robots = signal<UsableRobot[]>([]);

/** The page is asking whether to take this robot from its game. */
export const takeover = signal<{ robot: UsableRobot; answer(take: boolean): void } | null>(null);

/** Keep the secret from the operator's link, and take it out of sight. */
export function adoptOperatorKey(): void {
  operatorKey.value = takeFromFragment("operator") || operatorKey.value;
}

export async function loadRobots(): Promise<void> {
  try {
    robots.value = hostingToken.value ? await api.usableRobots(hostingToken.value) : [];
  } catch (error) {
    if (!isWrongToken(error) || !operatorKey.value) throw error;
    operatorKey.value = "";
    await loadRobots();
    throw new Error("This server does not know that operator’s link.");
  }
}

/** Whether a game may go on this robot. If it has one under way just now, the player decides. */
export async function mayTake(name: string): Promise<boolean> {
  await loadRobots();
  const robot = robots.value.find((each) => each.name === name);
  if (!robot?.under_way) return true;
  takeover.value?.answer(false);
  const taken = await new Promise<boolean>((answer) => (takeover.value = { robot, answer }));
  if (takeover.value?.robot === robot) takeover.value = null;
  return taken;
}
