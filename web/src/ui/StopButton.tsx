import { robotControl } from "../state/robot";

export function StopButton() {
  if (!robotControl.value) return null;
  return (
    <button type="button" class="danger stop" data-scan-first onClick={robotControl.value.stop}>
      Stop robot
    </button>
  );
}
