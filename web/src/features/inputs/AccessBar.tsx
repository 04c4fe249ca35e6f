import { settings } from "../../state/settings";
import { trial } from "../../state/trial";
import { topDialog } from "./controls";
import { dwellPaused } from "./dwell";
import { pressedByFinger } from "./gate/gate";
import { scanLabel, scanPaused } from "./scanning/scanner";
import { canListen, heard, PRIVACY } from "./voice";

function scrollPage(direction: number) {
  const dialog = topDialog()?.querySelector(".dialog-body");
  (dialog ?? window).scrollBy({ top: (direction * (dialog?.clientHeight ?? innerHeight)) / 2 });
}

function toggleScanning() {
  scanPaused.value = !scanPaused.value;
  // Where the whole screen is the switch, a finger can land here by chance.
  if (scanPaused.value && pressedByFinger() && !trial.value) {
    trial.value = { question: "Keep scanning paused?", undo: () => (scanPaused.value = false) };
  }
}

/** Says what the hands-free inputs are doing, and holds the buttons that they need. */
export function AccessBar() {
  const { switches, dwell } = settings.value;
  const voice = settings.value.voice && canListen();
  if (switches === "off" && !dwell && !voice) return null;
  return (
    <aside class="access-bar" aria-label="Input">
      <div class="access-words">
        {switches !== "off" && (
          <p class="scan-label">{scanPaused.value ? "Scanning is paused" : scanLabel}</p>
        )}
        {voice && <p>{heard.value || `Listening. ${PRIVACY}`}</p>}
      </div>
      {switches !== "off" && (
        <button type="button" onClick={toggleScanning}>
          {scanPaused.value ? "Resume scanning" : "Pause scanning"}
        </button>
      )}
      {dwell && (
        <button
          type="button"
          class={dwellPaused.value ? "primary" : ""}
          data-dwell-pause
          onClick={() => (dwellPaused.value = !dwellPaused.value)}
        >
          {dwellPaused.value ? "Resume dwell" : "Pause dwell"}
        </button>
      )}
      {(dwell || voice) && (
        <>
          <button type="button" aria-label="Scroll up" data-repeat onClick={() => scrollPage(-1)}>
            ↑
          </button>
          <button type="button" aria-label="Scroll down" data-repeat onClick={() => scrollPage(1)}>
            ↓
          </button>
        </>
      )}
    </aside>
  );
}
