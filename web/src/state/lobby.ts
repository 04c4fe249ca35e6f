import { signal } from "@preact/signals";
import { api, explain, isWrongToken } from "../api/client";
import type { Robot, Side } from "../api/types";
import { gameLink } from "./address";
import { myName } from "./name";
import { operatorKey } from "./operator";
import { seatsOnDevice } from "./seats";
import { timeControl } from "./timeControl";

export const robots = signal<Robot[]>([]);

/** The name of the robot for the next game; empty for none. */
export const chosenRobot = signal("");

/** Whether that robot is to go under a piece as soon as a player picks it up. */
export const anticipate = signal(false);

export const problem = signal("");

let robotsLoaded = Promise.resolve();
let starting = false;

export function loadRobots(): void {
  if (!operatorKey.value) return;
  robotsLoaded = api.robots(operatorKey.value).then(
    (found) => {
      robots.value = found;
      const ready = found.find((robot) => robot.activity !== "offline");
      chosenRobot.value = (ready ?? found[0])?.name ?? "";
    },
    (error) => {
      const wrongKey = isWrongToken(error);
      if (wrongKey) operatorKey.value = "";
      problem.value = wrongKey ? "This server does not know that operator’s link." : explain(error);
    },
  );
}

export async function startGame(sides: readonly Side[]): Promise<void> {
  if (starting) return;
  starting = true;
  try {
    // A quick click must not start a game without the robot that is about to be preselected.
    await robotsLoaded;
    const robot = chosenRobot.value || null;
    const clock = timeControl.value;
    const { id, seats } = await api.createGame(
      {
        robot,
        anticipate: anticipate.value && robot !== null,
        clock: clock && { ...clock, waits_for_robot: clock.waits_for_robot && robot !== null },
        names: sides.length === 1 ? { [sides[0] as Side]: myName.value } : null,
      },
      robot ? operatorKey.value : undefined,
    );
    seatsOnDevice(id).value = seats;
    location.assign(gameLink(id, Object.fromEntries(sides.map((side) => [side, seats[side]]))));
  } catch (error) {
    problem.value = explain(error);
  } finally {
    starting = false;
  }
}
