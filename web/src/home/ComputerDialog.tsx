import type { Side } from "../api/types";
import { SIDE_NAME, SIDES } from "../board/names";
import { Piece } from "../board/Piece";
import { hasEngine, LEVELS, level } from "../state/computer";
import { byHandAgainstComputer, chosenRobot, startGame } from "../state/lobby";
import { Choice } from "../ui/Choice";
import { Dialog } from "../ui/Dialog";
import type { Closable } from "../ui/DialogButton";
import { Option } from "../ui/Option";

export function NoEngine() {
  return (
    <p class="note">
      This server has no chess engine. Whoever runs it can install Stockfish, with{" "}
      <code>apt install stockfish</code> or <code>brew install stockfish</code>, and start the
      server again.
    </p>
  );
}

export function ComputerDialog({ onClose }: Closable) {
  function start(sides: Side[]) {
    onClose();
    void startGame(sides, level.value);
  }
  return (
    <Dialog title="Play the computer" onCancel={onClose}>
      <button type="button" class="done" onClick={onClose}>
        Close
      </button>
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
            <Option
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
