/** A hand for the demo's pieces. The robot is told nothing, and has to find out with its sensor. */

import { computed } from "@preact/signals";
import { api } from "../../api/client";
import type { Machine, Point } from "../../api/types";
import { sideOf } from "../../lib/chess";
import { refusal, reportFailure, robotToken } from "../../state/actions";
import { gameId } from "../../state/address";
import { announce } from "../../state/announcer";
import { game } from "../../state/game";
import { atBoard } from "../../state/handMoves";
import { held, machine, showLatest, type TablePiece, table, tablePieces } from "../../state/table";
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
/** Only an IR sensor can centre a piece, or find one in storage. */
const UNMEASURED_OFF_MM = 2;
const AT_WORK = ["homing", "moving", "reading"];

export const hasSimulatedHand = computed(() => Boolean(table.value?.simulated && robotToken.value));

/** The view through the glass is then where the game is played, and takes the board's place. */
export const playsOnGlass = computed(() => hasSimulatedHand.value && atBoard.value);

export const pieceOn = (on: Machine, place: Place) =>
  tablePieces.value.find(({ at }) => at && placeAt(on, at) === place);

function freeSlotNear(on: Machine, point: Point, mover: TablePiece): Point | null {
  const others = tablePieces.value.filter(({ key }) => key !== mover.key);
  const isFree = (slot: Point) =>
    others.every(
      ({ letter, at }) =>
        !at ||
        distance(at, slot) > (baseOf(on, letter) + baseOf(on, mover.letter)) / 2 + LEAST_GAP_MM,
    );
  return nearest(on.slots.filter(isFree), point) ?? null;
}

/** A pointer is less exact than a hand, so a piece is nudged to where the sensor can find it. */
export function steadied(on: Machine, point: Point, piece: TablePiece): Point {
  const place = placeAt(on, point);
  if (typeof place === "number") return freeSlotNear(on, point, piece) ?? point;
  const [x, y] = pointOf(on, place);
  const found = Math.min(baseOf(on, piece.letter) / 2, MOST_OFF_MM) - SENSOR_MARGIN_MM;
  const most = on.sensor === "ir" ? found : UNMEASURED_OFF_MM;
  const share = Math.min(1, most / distance([x, y], point));
  return [x + (point[0] - x) * share, y + (point[1] - y) * share];
}

/** What has to leave a square first: an opposing piece, or a pawn for the piece that it becomes. */
function displacedBy(on: Machine, piece: TablePiece, to: Point): TablePiece | undefined {
  const place = placeAt(on, to);
  const other = typeof place === "string" ? pieceOn(on, place) : undefined;
  if (!other) return;
  const fromBoard = piece.at && typeof placeAt(on, piece.at) === "string";
  const promotes = !fromBoard && other.letter.toLowerCase() === "p";
  if (promotes || sideOf(other.letter) !== sideOf(piece.letter)) return other;
}

/** Put a piece at a point, or with none take it off the table. */
export async function put(piece: TablePiece, to: Point | null): Promise<void> {
  const [on, token, robot] = [machine.value, robotToken.value, game.value?.robot];
  if (!on || !token || !robot) return;
  const move = async ({ letter, at }: TablePiece, point: Point | null) => {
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
    const other = to && displacedBy(on, piece, to);
    if (to && other) await move(other, on.sensor === "ir" ? freeSlotNear(on, to, other) : null);
    await move(piece, to);
    if (held.value?.pointer && piece.at?.join() !== to?.join()) return;
  } catch (error) {
    reportFailure(error, token);
  }
  if (held.value?.piece === piece) held.value = null;
}
