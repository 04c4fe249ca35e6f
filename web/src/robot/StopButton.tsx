import { robotToken, stopRobot } from "../state/actions";
import { game } from "../state/game";

export function StopButton() {
  if (!game.value?.robot || !robotToken.value) return null;
  return (
    <button type="button" class="danger stop" data-scan-first onClick={stopRobot}>
      Stop robot
    </button>
  );
}
