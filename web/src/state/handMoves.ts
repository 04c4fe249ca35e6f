/** Seats whose players move the real pieces, and what they tell the robot. */

import { computed } from "@preact/signals";
import type { Side } from "../lib/chess";
import { act, robotToken, seatToken } from "./actions";
import { game, inPlay } from "./game";
import { mySides, seats } from "./seats";

export const isAtBoard = (side: Side) => game.value?.robot?.at_board.includes(side) ?? false;

/** One of this tab's seats is at the board. */
export const atBoard = computed(() => mySides.value.some(isAtBoard));

/** The move is one that this tab's player makes by hand. */
export const handToMove = computed(
  () => inPlay.value && mySides.value.some((side) => side === game.value?.turn && isAtBoard(side)),
);

export const awaitsMyHand = computed(
  () => handToMove.value && Boolean(game.value?.robot?.awaits_hand),
);

/** Questions are about what is on the table, so they are left to whoever sits at it. */
export const mayAnswer = computed(
  () => atBoard.value || (Boolean(robotToken.value) && game.value?.robot?.at_board.length === 0),
);

export const sitAtBoard = (side: Side, there: boolean) =>
  act("robot/at-board", seats.value[side], { at_board: there });

export const hasSensor = computed(() => (game.value?.robot?.sensor ?? "none") !== "none");

/** For how many seconds a matrix must see no change before it reads a move. With 0 it needs Done. */
export const stillWait = {
  get value() {
    return game.value?.robot?.wait_s ?? 0;
  },
  set value(seconds: number) {
    void act("robot/wait", Object.values(seats.value)[0], { wait_s: seconds });
  },
};

export const sayDone = () => act("robot/done", seatToken.value);
export const checkBoard = () => act("robot/check", robotToken.value);

export const answerRobot = (questionId: number, choice: number) =>
  act("robot/answer", robotToken.value, { question_id: questionId, choice });
