/** Having the real pieces follow the steps through a game, and not only the screen. */

import { computed, effect, signal, untracked } from "@preact/signals";
import { SIDES } from "../lib/chess";
import { act, robotToken } from "./actions";
import { game } from "./game";
import { robots } from "./hosting";
import { reviewing, shownPly, showPly } from "./review";
import { putOnRobot } from "./robot";

/** Someone who is still stepping has not reached the position that they want. */
const SETTLED_MS = 600;

export const boardFollows = signal(false);

export const isAgainstComputer = computed(() => SIDES.some((side) => game.value?.computer[side]));

/** Where nobody waits for the player. A watched game's robot follows its steps anyway. */
export const isAtLeisure = computed(
  () => Boolean(game.value?.termination || isAgainstComputer.value) && !game.value?.script,
);

export const mayShowOnBoard = computed(
  () =>
    isAtLeisure.value &&
    Boolean(robotToken.value && (game.value?.robot || robots.value.length > 0)),
);

export async function toggleBoardFollows(): Promise<void> {
  const robot = robots.value.find(({ online }) => online) ?? robots.value[0];
  if (!boardFollows.value && !game.value?.robot && robot) await putOnRobot(robot.name);
  boardFollows.value = !boardFollows.value && Boolean(game.value?.robot);
}

/** A page that is opened again shows what the board does. */
function joinTheBoard(): void {
  let joined = false;
  game.subscribe((now) => {
    if (!now || joined) return;
    joined = true;
    const ply = now.robot?.shows_ply ?? null;
    if (ply === null || !robotToken.peek()) return;
    // After the arrival of the moves, which ends any look back.
    queueMicrotask(() => {
      showPly(ply);
      boardFollows.value = true;
    });
  });
}

export function followSteps(): void {
  joinTheBoard();
  const wanted = computed(() => (boardFollows.value && reviewing.value ? shownPly.value : null));
  let asked: number | null = null;
  effect(() => {
    const ply = wanted.value;
    if (ply === asked) return;
    const timer = setTimeout(() => {
      asked = ply;
      void untracked(() => act("robot/show", robotToken.value, { ply }));
    }, SETTLED_MS);
    return () => clearTimeout(timer);
  });
}
