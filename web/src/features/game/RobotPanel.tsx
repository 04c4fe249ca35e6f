import type { Robot } from "../../api/types";
import { roleOf, sideOf } from "../../lib/chess";
import { robotToken } from "../../state/actions";
import { connection, inPlay } from "../../state/game";
import { describeActivity } from "../../state/robot";
import { CheckButton, checkOffered } from "../hand/CheckBoard";
import { GlassWithHand } from "../hand/GlassWithHand";
import { SeatSwitches } from "../hand/SeatSwitches";
import { playsOnGlass } from "../hand/simulated";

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
      {robotToken.value && (
        <div class="row">
          {inPlay.value && <SeatSwitches />}
          {!checkOffered.value && <CheckButton />}
        </div>
      )}
    </section>
  );
}
