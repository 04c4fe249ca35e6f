import { signal } from "@preact/signals";
import { api, explain, isWrongToken } from "../api/client";
import type { Robot } from "../api/types";
import { SIDES, type Side } from "../lib/chess";
import { fromQuery, gameLink } from "./address";
import { hostingToken, hostToken, operatorKey } from "./hosting";
import { myName } from "./myName";
import { seatsOnDevice } from "./seats";
import { setStartPosition, startFen } from "./startPosition";
import { timeControl } from "./timeControl";

export const robots = signal<Robot[]>([]);

/** The name of the robot for the next game; empty for none. */
export const chosenRobot = signal("");

/** Whether that robot is to go under a piece as soon as a player picks it up. */
export const anticipate = signal(false);

/** Whose moves in the next game are made with the real pieces. */
export const byHand = signal<Side | "both" | "nobody">("nobody");

/** The same against the computer, where the player's side is chosen last. */
export const byHandAgainstComputer = signal(false);

export const lobbyRefusal = signal("");

let robotsLoaded = Promise.resolve();
let starting = false;

export function openLobby(): void {
  setStartPosition(fromQuery("fen") ?? "");
  byHand.subscribe((who) => (byHandAgainstComputer.value = who !== "nobody"));
  loadRobots();
}

function loadRobots(): void {
  if (!hostingToken.value) return;
  const [held, whose, listing] = operatorKey.value
    ? [operatorKey, "operator’s", api.robots(operatorKey.value)]
    : [hostToken, "host", api.hostedRobot(hostToken.value).then((robot) => [robot])];
  robotsLoaded = listing.then(
    (all) => {
      const found = all.filter((robot) => robot.has_board);
      robots.value = found;
      const ready = found.find((robot) => robot.activity !== "offline");
      chosenRobot.value =
        (found.find(({ name }) => name === fromQuery("robot")) ?? ready ?? found[0])?.name ?? "";
    },
    (error) => {
      const wrongKey = isWrongToken(error);
      if (wrongKey) held.value = "";
      lobbyRefusal.value = wrongKey
        ? `This server does not know that ${whose} link.`
        : explain(error);
    },
  );
}

/** The robot for the next game, and the token that may put a game on it. */
async function hosting(): Promise<[robot: string | null, token?: string]> {
  // A quick click must not start a game without the robot that is about to be preselected.
  await robotsLoaded;
  return chosenRobot.value ? [chosenRobot.value, hostingToken.value] : [null];
}

export async function watchGame(pgn: Blob, number: number): Promise<void> {
  const { id, token } = await api.watchPgn(pgn, number, ...(await hosting()));
  await api.act(id, token, "playback", { playing: true });
  location.assign(gameLink(id, { steer: token }));
}

/** With a `level`, the computer takes the other seats. */
export async function startGame(sides: readonly Side[], level?: number): Promise<void> {
  if (starting) return;
  starting = true;
  try {
    const [robot, token] = await hosting();
    const others = SIDES.filter((side) => !sides.includes(side));
    const atBoard = level
      ? sides.filter(() => byHandAgainstComputer.value)
      : SIDES.filter((side) => [side, "both"].includes(byHand.value));
    const clock = timeControl.value;
    const { id, seats } = await api.createGame(
      {
        robot,
        fen: startFen.value || null,
        computer: Object.fromEntries(others.map((side) => [side, level])),
        anticipate: anticipate.value && robot !== null,
        at_board: robot ? atBoard : [],
        clock: clock && { ...clock, waits_for_robot: clock.waits_for_robot && robot !== null },
        names: sides.length === 1 ? { [sides[0] as Side]: myName.value } : null,
      },
      token,
    );
    const mine = Object.fromEntries(sides.map((side) => [side, seats[side]]));
    seatsOnDevice(id).value = level ? mine : seats;
    location.assign(gameLink(id, mine));
  } catch (error) {
    lobbyRefusal.value = explain(error);
  } finally {
    starting = false;
  }
}
