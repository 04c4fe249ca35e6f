import { outage } from "../../api/stream";
import type { Fault, Game, Offer, Remote, Robot } from "../../api/types";
import { opponentOf, roleOf, SIDE_NAME, SIDES } from "../../lib/chess";
import { undoAll } from "../../lib/events";
import { announce, lastReadOut, notice } from "../../state/announcer";
import { describePly } from "../../state/descriptions";
import { game, isWaitingRoom } from "../../state/game";
import { atBoard, awaitsMyHand } from "../../state/handMoves";
import { describeOfferEnd } from "../../state/offerNews";
import { mySides } from "../../state/seats";
import { speak } from "../../state/speaker";
import {
  describeChoices,
  describeDeparture,
  describeEngineTrouble,
  describeSeats,
  describeWrongTry,
  ENGINE_HELD_BACK,
  handPrompt,
  headline,
  resultOf,
} from "../../state/wording";

/** A move and a quick reply can arrive together. Of a longer jump only the end matters. */
const MOST_MOVES_TOLD = 2;

function describeOffer({ by, kind }: Offer): string {
  const offered = `${SIDE_NAME[by]} offers a ${kind}.`;
  if (!mySides.value.includes(opponentOf(by)) || mySides.value.includes(by)) return offered;
  return `${offered} ${describeChoices([`Decline ${kind}`, `Accept ${kind}`])}`;
}

const describeFault = ({ cause, remedy }: Fault) => `The robot has stopped. ${cause} ${remedy}`;

const faultKey = (fault: Fault | null) => fault && [fault.code, fault.square, fault.slots].join();

/** On arriving. A rematch is a new page, so this is also what tells its colour. */
function* opening(now: Game): Generator<string> {
  if (!isWaitingRoom(now)) yield `${describeSeats(mySides.value)}.`;
  if (now.exercise) yield `${now.exercise.title}.`;
  if (now.comment) yield now.comment;
  if (now.moves.length > 0) yield `Last move, ${describePly(now.moves.length)}`;
  yield `${headline(now, mySides.value)}.`;
  if (awaitsMyHand.value) yield handPrompt(game.value?.robot);
  if (now.robot?.fault) yield describeFault(now.robot.fault);
  if (now.offer) yield describeOffer(now.offer);
}

function* moveNews(before: Game, now: Game): Generator<string> {
  const undone = before.moves.some((move, at) => move !== now.moves[at]);
  if (undone) {
    yield now.script ? "Back." : "Taken back.";
    if (now.moves.length >= before.moves.length) yield describePly(now.moves.length);
    yield `${headline(now, mySides.value)}.`;
    return;
  }
  const told = Math.max(before.moves.length, now.moves.length - MOST_MOVES_TOLD);
  for (let ply = told + 1; ply <= now.moves.length; ply++) yield describePly(ply);
}

const isOver = (shown: Game) =>
  resultOf(shown) !== "*" || shown.termination !== null || shown.exercise?.state === "solved";

function* lichessNews(was: Remote, is: Remote): Generator<string> {
  if (is.note && is.note !== was.note) yield is.note;
  if (is.trouble && !was.trouble) yield is.trouble;
  if (is.claim_in_ms !== null && was.claim_in_ms === null) yield "Your opponent has left.";
}

/** What a player who cannot see the page must be told of a change. */
function* news(before: Game, now: Game): Generator<string> {
  yield* moveNews(before, now);
  if (isOver(now) && !isOver(before)) yield `${headline(now, mySides.value)}.`;
  if (now.comment && now.moves.length !== before.moves.length) yield now.comment;
  if (now.exercise?.last_wrong && now.exercise.wrong_tries !== before.exercise?.wrong_tries) {
    yield describeWrongTry(now.exercise.last_wrong);
  }
  if (before.remote && now.remote) yield* lichessNews(before.remote, now.remote);
  if (now.engine_held_back && !before.engine_held_back) yield ENGINE_HELD_BACK;

  const offerEnd = describeOfferEnd(before, now);
  if (offerEnd) yield offerEnd;
  if (now.offer && now.offer.id !== before.offer?.id) yield describeOffer(now.offer);
  if (now.engine_trouble && !before.engine_trouble) yield describeEngineTrouble(now.engine_trouble);
  if (now.robot_left && before.robot) yield describeDeparture(now.robot_left);

  for (const side of SIDES.filter((side) => !mySides.value.includes(side))) {
    if (now.connected[side] === before.connected[side]) continue;
    yield `${SIDE_NAME[side]} is ${now.connected[side] ? "online" : "away"}.`;
  }

  if (before.robot && now.robot) yield* robotNews(before.robot, now.robot);

  const invited = before.robot?.awaits_hand && before.fen === now.fen;
  if (awaitsMyHand.value && !invited)
    yield `${headline(now, mySides.value)}. ${handPrompt(now.robot)}`;
}

/** A question announces itself, because the operator's page shows it too. */
function* robotNews(was: Robot, is: Robot): Generator<string> {
  if (is.fault && faultKey(is.fault) !== faultKey(was.fault)) yield describeFault(is.fault);
  else if (was.fault && !is.fault) yield "The robot is working again.";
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
  const standing = was.stand_ins.map(({ piece, stands_for }) => piece + stands_for);
  for (const { square, piece, stands_for } of is.stand_ins) {
    if (standing.includes(piece + stands_for)) continue;
    yield `The ${roleOf(piece)} on ${square} stands in for a ${roleOf(stands_for)}.`;
  }
  if (is.notice && is.notice !== was.notice) yield is.notice;
}

/** A screen reader finds these in their live regions; the page's own voice has to be told. */
export const speakTrouble = () =>
  undoAll([notice, outage].map((words) => words.subscribe((text) => text && speak(text))));

export function announceGame(): () => void {
  let before: Game | null = null;
  return game.subscribe((now) => {
    if (before?.fen !== now?.fen) lastReadOut.value = "";
    const text = now && [...(before ? news(before, now) : opening(now))].join(" ");
    if (text) announce(text);
    before = now;
  });
}
