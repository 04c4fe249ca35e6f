import type { Side } from "../../lib/chess";
import { hasEngine, LEVELS, level } from "../../state/computer";
import { startGame } from "../../state/lobby";
import { byHand, chosenRobot } from "../../state/nextGame";
import { type Closable, Dialog } from "../../ui/Dialog";
import { Checkbox, Choice } from "../../ui/fields";
import { NoEngine } from "../../ui/messages";
import { SideButtons } from "./SideButtons";

const atBoard = {
  get value() {
    return byHand.value !== "nobody";
  },
  set value(on: boolean) {
    byHand.value = on ? "both" : "nobody";
  },
};

export function ComputerDialog({ onClose }: Closable) {
  function start(sides: Side[]) {
    onClose();
    void startGame({ sides, level: level.value });
  }
  return (
    <Dialog title="Play the computer" closer="Close" onCancel={onClose}>
      {hasEngine.value ? (
        <>
          <div class="levels">
            <Choice
              legend="From 1, a beginner, to 8, full strength"
              chosen={level}
              options={LEVELS.map((each) => [each, `Level ${each}`] as const)}
            />
          </div>
          {chosenRobot.value && (
            <Checkbox
              label="At the board"
              hint="You move the real pieces, and the robot reads your moves."
              on={atBoard}
            />
          )}
          <SideButtons onChoose={(side) => start([side])} />
          <button type="button" onClick={() => start([])}>
            Let it play itself
          </button>
        </>
      ) : (
        <NoEngine />
      )}
    </Dialog>
  );
}
