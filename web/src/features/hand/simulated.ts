/** A hand for the demo's pieces. The robot is told nothing, and has to find out with its sensor. */

import { computed } from "@preact/signals";
import { api } from "../../api/client";
import type { Machine, Point } from "../../api/types";
import { sideOf } from "../../lib/chess";
import { refusal, reportFailure, robotToken } from "../../state/actions";
import { gameId } from "../../state/address";
import { announce } from "../../state/announcer";
import { atBoard } from "../../state/byHand";
import { game } from "../../state/game";
import { held, type Man, machine, men, showLatest, table } from "../../state/table";
import {
  baseOf,
  distance,
  nearest,
  type Place,
  pieceName,
  placeAt,
  pointOf,
  shortName,
} from "../robot/places";

/** The sensor finds a piece whose base covers the middle of its square, by this margin. */
const SENSOR_MARGIN_MM = 2;
const LEAST_GAP_MM = 3;
const MOST_OFF_MM = 13;
const AT_WORK = ["homing", "moving", "reading"];

export const hasSimulatedHand = computed(() => Boolean(table.value?.simulated && robotToken.value));

/** The view through the glass is then where the game is played, and takes the board's place. */
export const playsOnGlass = computed(() => hasSimulatedHand.value && atBoard.value);

export const manOn = (on: Machine, place: Place) =>
  men.value.find(({ at }) => at && placeAt(on, at) === place);

function freeSlotNear(on: Machine, point: Point, mover: Man): Point | null {
  const others = men.value.filter(({ key }) => key !== mover.key);
  const isFree = (slot: Point) =>
    others.every(
      ({ letter, at }) =>
        !at ||
        distance(at, slot) > (baseOf(on, letter) + baseOf(on, mover.letter)) / 2 + LEAST_GAP_MM,
    );
  return nearest(on.slots.filter(isFree), point) ?? null;
}

/** A pointer is less exact than a hand, so a piece is nudged to where the sensor can find it. */
export function steadied(on: Machine, point: Point, man: Man): Point {
  const place = placeAt(on, point);
  if (typeof place === "number") return freeSlotNear(on, point, man) ?? point;
  const [x, y] = pointOf(on, place);
  const most = Math.min(baseOf(on, man.letter) / 2, MOST_OFF_MM) - SENSOR_MARGIN_MM;
  const share = Math.min(1, most / distance([x, y], point));
  return [x + (point[0] - x) * share, y + (point[1] - y) * share];
}

/** What has to leave a square first: an opposing piece, or a pawn for the piece that it becomes. */
function displacedBy(on: Machine, man: Man, to: Point): Man | undefined {
  const place = placeAt(on, to);
  const other = typeof place === "string" ? manOn(on, place) : undefined;
  if (!other) return;
  const fromBoard = man.at && typeof placeAt(on, man.at) === "string";
  const promotes = !fromBoard && other.letter.toLowerCase() === "p";
  if (promotes || sideOf(other.letter) !== sideOf(man.letter)) return other;
}

/** Put a piece at a point, or with none take it off the table. */
export async function put(man: Man, to: Point | null): Promise<void> {
  const [on, token, robot] = [machine.value, robotToken.value, game.value?.robot];
  if (!on || !token || !robot) return;
  const move = async ({ letter, at }: Man, point: Point | null) => {
    await api.simulatedHand(gameId(), token, at ?? letter, point);
    const where = point ? `on ${shortName(placeAt(on, point))}` : "off the table";
    announce(`The ${pieceName(letter)} is ${where}.`);
  };
  refusal.value = "";
  showLatest();
  try {
    if (AT_WORK.includes(robot.activity) && !robot.awaits_hand) {
      throw new Error("The robot is at work. Leave the pieces until it has finished.");
    }
    const other = to && displacedBy(on, man, to);
    if (to && other) await move(other, freeSlotNear(on, to, other));
    await move(man, to);
    if (held.value?.pointer && man.at?.join() !== to?.join()) return;
  } catch (error) {
    reportFailure(error, token);
  }
  if (held.value?.man === man) held.value = null;
}
