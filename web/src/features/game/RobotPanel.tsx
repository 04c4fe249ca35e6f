import type { Robot } from "../../api/types";
import { roleOf, SIDE_NAME, sideOf } from "../../lib/chess";
import { robotToken } from "../../state/actions";
import { connection, inPlay } from "../../state/game";
import { hasSensor, isAtBoard, sitAtBoard } from "../../state/handMoves";
import { describeActivity } from "../../state/robot";
import { mySides } from "../../state/seats";
import { CheckButton, checkOffered } from "../hand/BoardCheck";
import { GlassWithHand } from "../hand/GlassWithHand";
import { SensorNotes } from "../hand/SensorNotes";
import { playsOnGlass } from "../hand/simulatedHand";

/** Whether each of this tab's seats moves the real pieces. */
function SeatSwitches() {
  return (
    <>
      {mySides.value.map((side, _, { length }) => (
        <button
          key={side}
          type="button"
          class="toggle"
          aria-pressed={isAtBoard(side)}
          onClick={() => sitAtBoard(side, !isAtBoard(side))}
        >
          {length > 1 ? `${SIDE_NAME[side]} at the board` : "At the board"}
        </button>
      ))}
    </>
  );
}

export function RobotPanel({ robot }: { robot: Robot }) {
  return (
    <section class="robot card" aria-labelledby="robot" data-scan-group>
      <div class="robot-heading">
        <h2 id="robot">Robot “{robot.name}”</h2>
        <p
          class="activity"
          data-activity={connection.value === "live" ? robot.activity : "offline"}
        >
          {describeActivity(robot)}
        </p>
      </div>
      {!playsOnGlass.value && <GlassWithHand robot={robot} />}
      {robot.stand_ins.map(({ square, piece, stands_for }) => (
        <p key={square} class="note">
          The {sideOf(piece)} {roleOf(piece)} on {square} stands in for a {sideOf(stands_for)}{" "}
          {roleOf(stands_for)}.
        </p>
      ))}
      <SensorNotes robot={robot} />
      {robotToken.value && hasSensor.value && (
        <div class="row">
          {inPlay.value && <SeatSwitches />}
          {!checkOffered.value && <CheckButton />}
        </div>
      )}
    </section>
  );
}
