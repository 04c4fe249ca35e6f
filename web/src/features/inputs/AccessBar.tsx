import { settings } from "../../state/settings";
import { topDialog } from "./controls";
import { dwellPaused } from "./dwell";
import { scanLabel, scanPaused } from "./scanning/scanner";
import { canListen, heard, PRIVACY } from "./voice";

const LEAST_SCROLL_PX = 24;

/** By half of what a dialog's Done and Stop leave clear, so that no control is always under one. */
function scrollPage(direction: number) {
  const dialog = topDialog();
  const covered = dialog ? 2 * Number.parseFloat(getComputedStyle(dialog).scrollPaddingTop) : 0;
  const clear = (dialog?.clientHeight ?? innerHeight) - covered;
  (dialog ?? window).scrollBy({ top: direction * Math.max(LEAST_SCROLL_PX, clear / 2) });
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
        <button type="button" onClick={() => (scanPaused.value = !scanPaused.value)}>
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
