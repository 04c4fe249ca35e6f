/** What the next game will be like, and how to say so. */

import { computed, signal } from "@preact/signals";
import { SIDE_NAME, SIDES, type Side } from "../lib/chess";
import { robots } from "./hosting";
import { remembered } from "./remembered";

/** Who plays. With a `level`, the computer takes the other seats; without, a friend does. */
export interface LineUp {
  sides: readonly Side[];
  level?: number;
}

export const lastLineUp = remembered<LineUp | null>("line-up", null);

/** Empty for no robot, and null until someone has chosen. */
const wantedRobot = remembered<string | null>("robot", null);

/** Named in the address, which counts for this page alone. */
export const linkedRobot = signal<string | null>(null);

/** The name of the robot for the next game; empty for none. */
export const chosenRobot = {
  get value(): string {
    const [wanted, all] = [linkedRobot.value ?? wantedRobot.value, robots.value];
    if (wanted === "") return "";
    const found = all.find(({ name }) => name === wanted) ?? all.find(({ online }) => online);
    return (found ?? all[0])?.name ?? "";
  },
  set value(name: string) {
    linkedRobot.value = null;
    wantedRobot.value = name;
  },
};

/** Whether that robot is to go under a piece as soon as a player picks it up. */
export const anticipate = remembered("head-start", false);

/** Whose moves are made with the real pieces. Against the computer, any of them means "mine". */
export const byHand = remembered<Side | "both" | "nobody">("by-hand", "nobody");

const nextRobot = computed(() => robots.value.find(({ name }) => name === chosenRobot.value));

export const readsMoves = computed(() => Boolean(nextRobot.value?.reads_moves));

export function sidesAtBoard({ sides, level }: LineUp): Side[] {
  if (!readsMoves.value || byHand.value === "nobody") return [];
  return level ? [...sides] : SIDES.filter((side) => [side, "both"].includes(byHand.value));
}

export function describeLineUp({ sides: [side, another], level }: LineUp): string {
  if (another) return "Both sides";
  if (!side) return `The computer against itself, level ${level}`;
  return `${SIDE_NAME[side]} against ${level ? `the computer, level ${level}` : "a friend"}`;
}

export const describeRobot = computed(() => {
  const robot = nextRobot.value;
  if (!robot) return "No robot";
  const isByHand = robot.reads_moves && byHand.value !== "nobody";
  const notes = [!robot.online && "offline", isByHand && "moves by hand"];
  return [`Robot “${robot.name}”`, ...notes].filter(Boolean).join(", ");
});
