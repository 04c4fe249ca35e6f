import { computed } from "@preact/signals";
import { game, inPlay } from "../../state/game";
import { checkBoard, hasSensor } from "../../state/handMoves";
import { mySides } from "../../state/seats";

/** Until both sides have moved the check is offered by the status; later, in the robot's panel. */
export const checkOffered = computed(
  () =>
    hasSensor.value &&
    inPlay.value &&
    !game.value?.exercise &&
    mySides.value.length > 0 &&
    (game.value?.moves.length ?? 0) < 2,
);

export function CheckButton() {
  return (
    <button type="button" onClick={checkBoard}>
      Check the board
    </button>
  );
}

export function CheckOffer() {
  return (
    <div class="check-offer">
      <p class="quiet">Is every piece in its place?</p>
      <CheckButton />
    </div>
  );
}
