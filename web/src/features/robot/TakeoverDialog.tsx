import { takeover } from "../../state/hosting";
import { describePairing } from "../../state/wording";
import { Dialog } from "../../ui/Dialog";

export function TakeoverDialog() {
  if (!takeover.value) return null;
  const { robot, answer } = takeover.value;
  return (
    <Dialog title="Take the robot from its game?" onCancel={() => answer(false)}>
      <p>
        “{robot.name}” shows a game that is not over
        {robot.under_way && `: ${describePairing(robot.under_way)}`}. That game goes on, on the
        screens alone, and its players are told.
      </p>
      <div class="row">
        <button type="button" onClick={() => answer(false)}>
          Leave it there
        </button>
        <button type="button" class="primary" onClick={() => answer(true)}>
          Take the robot
        </button>
      </div>
    </Dialog>
  );
}
