import { useEffect } from "preact/hooks";
import { settings } from "../../state/settings";
import { endTrial, trial } from "../../state/trial";
import { Dialog } from "../../ui/Dialog";

const TRIAL_MS = 15_000;
/** One switch needs this many more steps to reach the answer. */
const SCAN_STEPS = 4;

/** Its first button undoes the change, because a switch that is a key presses that one. */
export function TrialDialog() {
  const current = trial.value;
  const { switches, scanMs } = settings.value;
  const waitMs = TRIAL_MS + (switches === "one" ? SCAN_STEPS * scanMs : 0);
  const undo = () => endTrial("undo");
  useEffect(() => {
    const timer = current ? setTimeout(undo, waitMs) : 0;
    return () => clearTimeout(timer);
  }, [current]);
  if (!current) return null;
  return (
    <Dialog title={current.question} onCancel={undo}>
      <p>If you do nothing, it goes back as it was in {Math.round(waitMs / 1000)} seconds.</p>
      <div class="row">
        <button type="button" class="primary" onClick={undo}>
          Undo
        </button>
        <button type="button" onClick={() => endTrial("keep")}>
          Keep
        </button>
      </div>
    </Dialog>
  );
}
