import { useEffect, useRef } from "preact/hooks";
import type { Robot } from "../../api/types";
import { myTurn } from "../../state/game";
import { awaitsMyHand, handToMove, sayDone } from "../../state/handMoves";
import { describeActivity } from "../../state/robot";
import { handPrompt } from "../../state/wording";
import { focusIsFree } from "../inputs/focus";

function prompt(robot: Robot): string {
  if (awaitsMyHand.value) return handPrompt(robot);
  const atWork = handToMove.value || !robot.in_sync || robot.activity === "reading";
  if (atWork) return `Robot: ${describeActivity(robot)}`;
  return myTurn.value ? "Make this move on the page." : "Wait for your opponent’s move.";
}

/** For a player at the board. Done stays between turns, so that it keeps its place and the focus. */
export function HandTurn({ robot }: { robot: Robot }) {
  const button = useRef<HTMLButtonElement>(null);
  const ready = awaitsMyHand.value;
  useEffect(() => {
    // A question that has been answered takes the focus with it.
    if (focusIsFree()) button.current?.focus({ preventScroll: true });
  }, []);
  return (
    <div
      class="hand-turn"
      data-ready={ready}
      data-scan-urgent={ready ? "Your move at the board" : undefined}
    >
      <p>{prompt(robot)}</p>
      <button
        ref={button}
        type="button"
        class={ready ? "primary" : undefined}
        aria-disabled={!ready}
        onClick={sayDone}
      >
        Done
      </button>
    </div>
  );
}
