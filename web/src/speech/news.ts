import { computed } from "@preact/signals";
import type { Game } from "../api/types";
import { SIDE_NAME, SIDES } from "../board/names";
import { headline } from "../game/wording";
import { refusal } from "../state/actions";
import { connection, game } from "../state/game";
import { mySides } from "../state/seats";
import { announce, lastReadOut, notice, speak } from "./announcer";
import { describeLastMove } from "./describe";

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

  const [was, is] = [before.robot, now.robot];
  if (is?.fault && is.fault.cause !== was?.fault?.cause) {
    yield `The robot has stopped. ${is.fault.cause} ${is.fault.remedy}`;
  } else if (was?.fault && is && !is.fault) yield "The robot is working again.";
  if (was && is && (was.activity === "offline") !== (is.activity === "offline")) {
    yield is.activity === "offline" ? "The robot is offline." : "The robot is back online.";
  }
}

/** A screen reader finds these in their live regions; the page's own voice has to be told. */
export function speakTrouble(): () => void {
  const offline = computed(() => (connection.value === "offline" ? "Offline. Reconnecting." : ""));
  const stops = [refusal, notice, offline].map((words) =>
    words.subscribe((text) => text && speak(text)),
  );
  return () => {
    for (const stop of stops) stop();
  };
}

export function announceGame(): () => void {
  let before: Game | null = null;
  return game.subscribe((now) => {
    if (before?.fen !== now?.fen) lastReadOut.value = "";
    const text = before && now && [...news(before, now)].join(" ");
    if (text) announce(text);
    before = now;
  });
}
