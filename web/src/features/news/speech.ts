import { outage } from "../../api/stream";
import type { Game, Robot } from "../../api/types";
import { SIDE_NAME, SIDES } from "../../lib/chess";
import { undoAll } from "../../lib/events";
import { refusal } from "../../state/actions";
import { announce, lastReadOut, notice, speak } from "../../state/announcer";
import { describeLastMove } from "../../state/descriptions";
import { game } from "../../state/game";
import { atBoard, awaitsMyHand } from "../../state/handMoves";
import { mySides } from "../../state/seats";
import { HAND_PROMPT, headline } from "../../state/wording";

/** What a player who cannot see the page must be told of a change. */
function* news(before: Game, now: Game): Generator<string> {
  const moved = now.moves.join() !== before.moves.join();
  if (moved && now.moves.length < before.moves.length) {
    yield `${now.script ? "Back" : "Taken back"}. ${headline(now, mySides.value)}.`;
  } else if (moved) yield describeLastMove();
  if (now.termination && !before.termination) yield `${headline(now, mySides.value)}.`;

  if (now.offer && now.offer.id !== before.offer?.id) {
    yield `${SIDE_NAME[now.offer.by]} offers a ${now.offer.kind}.`;
  } else if (before.offer && !now.offer && !moved && now.termination === before.termination) {
    yield `The offer of a ${before.offer.kind} is closed.`;
  }

  for (const side of SIDES.filter((side) => !mySides.value.includes(side))) {
    if (now.connected[side] === before.connected[side]) continue;
    yield `${SIDE_NAME[side]} is ${now.connected[side] ? "online" : "away"}.`;
  }

  if (before.robot && now.robot) yield* robotNews(before.robot, now.robot);

  const invited = before.robot?.awaits_hand && before.fen === now.fen;
  if (awaitsMyHand.value && !invited) yield `${headline(now, mySides.value)}. ${HAND_PROMPT}`;
}

/** A question announces itself, because the operator's page shows it too. */
function* robotNews(was: Robot, is: Robot): Generator<string> {
  if (is.fault && is.fault.cause !== was.fault?.cause) {
    yield `The robot has stopped. ${is.fault.cause} ${is.fault.remedy}`;
  } else if (was.fault && !is.fault) yield "The robot is working again.";
  if ((was.activity === "offline") !== (is.activity === "offline")) {
    yield is.activity === "offline" ? "The robot is offline." : "The robot is back online.";
  }
  for (const side of SIDES) {
    const there = is.at_board.includes(side);
    if (there === was.at_board.includes(side)) continue;
    yield `${SIDE_NAME[side]} ${there ? "is at" : "has left"} the board.`;
  }
  if (is.activity !== was.activity) {
    if (is.activity === "reading") yield "The robot is reading the board.";
    if (is.activity === "moving" && atBoard.value && !is.awaits_hand) yield "The robot is moving.";
  }
  if (is.notice && is.notice !== was.notice) yield is.notice;
}

/** A screen reader finds these in their live regions; the page's own voice has to be told. */
export const speakTrouble = () =>
  undoAll([refusal, notice, outage].map((words) => words.subscribe((text) => text && speak(text))));

export function announceGame(): () => void {
  let before: Game | null = null;
  return game.subscribe((now) => {
    if (before?.fen !== now?.fen) lastReadOut.value = "";
    const text = before && now && [...news(before, now)].join(" ");
    if (text) announce(text);
    before = now;
  });
}
