import { startGame } from "../../state/lobby";
import { describeLineUp, lastLineUp } from "../../state/nextGame";
import { describeOptions } from "./GameOptions";

export function PlayAgain() {
  const lineUp = lastLineUp.value;
  if (!lineUp) return null;
  return (
    <button
      type="button"
      class="primary play-again"
      data-say="play again"
      onClick={() => startGame(lineUp)}
    >
      <strong>Play again</strong>{" "}
      <span>
        <span>{describeLineUp(lineUp)}</span> <span>{describeOptions()}</span>
      </span>
    </button>
  );
}
