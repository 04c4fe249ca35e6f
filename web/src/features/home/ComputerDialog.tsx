import { SIDE_NAME, SIDES, type Side } from "../../lib/chess";
import { hasEngine, LEVELS, level } from "../../state/computer";
import { byHandAgainstComputer, chosenRobot, startGame } from "../../state/lobby";
import { type Closable, Dialog } from "../../ui/Dialog";
import { Checkbox, Choice } from "../../ui/fields";
import { NoEngine } from "../../ui/messages";
import { Piece } from "../../ui/Piece";

export function ComputerDialog({ onClose }: Closable) {
  function start(sides: Side[]) {
    onClose();
    void startGame(sides, level.value);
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
              on={byHandAgainstComputer}
            />
          )}
          <div class="row" data-scan-group>
            {SIDES.map((side) => (
              <button key={side} type="button" class="primary large" onClick={() => start([side])}>
                <Piece side={side} letter="k" />
                Play as {SIDE_NAME[side]}
              </button>
            ))}
          </div>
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
