/** What becomes of the player's own move before the server has it. */

import { computed, effect } from "@preact/signals";
import { announce } from "../../state/announcer";
import { openMoves, proposal } from "../../state/moves";
import { shownPieces } from "../../state/review";
import { destinations, selected } from "../../state/selection";
import { speak } from "../../state/speaker";

/** The board shows a move as made while it is sent, which must not mislead for long. */
const SLOW_MS = 2000;

export function speakPickUps(): () => void {
  let held = "";
  return selected.subscribe((square) => {
    const before = held;
    held = square ? `${shownPieces.value.get(square)?.role} ${square}` : "";
    const squares = [...new Set(destinations.value)].join(", ");
    if (held) speak(`Picked up ${held}. It can go to ${squares}.`, "cue");
    else if (before && openMoves.value.length > 0) speak(`Put down ${before}.`, "cue");
  });
}

export function announceSlowMoves(): () => void {
  const stage = computed(() => proposal.value?.stage);
  let told = false;
  function tell() {
    if (!told) announce("Still sending your move.");
    told = true;
  }
  return effect(() => {
    if (stage.value === "resending") tell();
    else told = false;
    const timer = stage.value === "sending" ? setTimeout(tell, SLOW_MS) : 0;
    return () => clearTimeout(timer);
  });
}
