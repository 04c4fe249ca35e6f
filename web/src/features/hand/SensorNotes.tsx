import type { Robot } from "../../api/types";
import { atBoard, stillWait } from "../../state/handMoves";
import { Choice } from "../../ui/fields";

const WAITS = [...[1, 3, 6, 15].map((s) => [s, `${s} s`] as const), [0, "Only on Done"] as const];

/** What a player should know of a robot that cannot measure where a piece stands. */
export function SensorNotes({ robot }: { robot: Robot }) {
  if (robot.sensor === "none") {
    return (
      <p class="quiet">
        This robot has no sensor, so it cannot see the pieces. Stand any that you touch within 2 mm
        of the centre of its square.
      </p>
    );
  }
  if (robot.sensor !== "matrix") return null;
  return (
    <>
      {robot.ignored.length > 0 && (
        <p class="note">
          The robot cannot see {robot.ignored.join(", ")}, for a dead or stuck switch. A move there
          is unconfirmed, and one by hand needs Done.
        </p>
      )}
      {atBoard.value && (
        <>
          <p class="quiet">
            Stand each piece within 2 mm of the centre of its square. Take captured pieces off the
            table.
          </p>
          <Choice
            legend="Read a move once the board is still for"
            chosen={stillWait}
            options={WAITS}
          />
        </>
      )}
    </>
  );
}
