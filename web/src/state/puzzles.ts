/** Choosing a player's next puzzle. */

import { studyApi } from "../api/study";
import type { PuzzleWanted } from "../api/types";
import { gameId, gameLink } from "./address";
import { game } from "./game";
import { atBoard } from "./handMoves";
import { hosting } from "./lobby";
import { byHand, readsMoves } from "./nextGame";
import { playerToken } from "./player";
import { remembered } from "./remembered";

type Source = NonNullable<PuzzleWanted["source"]>;

const source = remembered<Source>("puzzles.source", "own");
export const theme = remembered<PuzzleWanted["theme"]>("puzzles.theme", "mix");
export const level = remembered<PuzzleWanted["level"]>("puzzles.level", "easiest");

let leaving = false;

async function open(wanted: PuzzleWanted): Promise<void> {
  if (leaving) return;
  leaving = true;
  try {
    const choice = { source: source.value, theme: theme.value, level: level.value };
    const { id, side, token } = await studyApi.next(playerToken.value, { ...choice, ...wanted });
    location.assign(gameLink(id, { [side]: token }));
  } finally {
    leaving = false;
  }
}

export async function startPuzzles(from: Source): Promise<void> {
  source.value = from;
  const host = await hosting();
  if (!host) return;
  const at_board = host.robot !== null && readsMoves.value && byHand.value !== "nobody";
  await open({ source: from, robot: host.robot, at_board });
}

/** As the one on the screen was: from the same source, and on the same robot. */
export const nextPuzzle = () =>
  open({ after: gameId(), robot: game.value?.robot?.name, at_board: atBoard.value });
