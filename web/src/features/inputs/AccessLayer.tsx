import { effect } from "@preact/signals";
import { render } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { outage } from "../../api/stream";
import { undoAll } from "../../lib/events";
import { announcements, notice } from "../../state/announcer";
import { adoptLinkedSettings } from "../../state/settings";
import { announceSlowMoves, speakPickUps } from "../news/ownMove";
import { announceGame, speakTrouble } from "../news/speech";
import { AccessBar } from "./AccessBar";
import { activeScope } from "./controls";
import { ring } from "./dwell";
import { attachInputs } from "./registry";
import "./inputs.css";

const NOTICE_MS = 8000;

function Ring() {
  if (!ring.value) return null;
  const { x, y, filled } = ring.value;
  return <div class="dwell-ring" style={{ left: `${x}px`, top: `${y}px`, "--filled": filled }} />;
}

function Layer() {
  return (
    <>
      <AccessBar />
      <Ring />
      <div class="announcements" aria-live="polite">
        {announcements.value.map(({ id, text }) => (
          <p key={id}>{text}</p>
        ))}
      </div>
      <div class="toasts" aria-live="polite">
        {notice.value && <p class="notice">{notice.value}</p>}
        {outage.value && <p>{outage.value}</p>}
      </div>
    </>
  );
}

/** Outside the top dialog nothing can be pressed or is announced, so the layer moves into it. */
function stayOnTop(host: HTMLElement): () => void {
  let scope: Element | undefined;
  function follow() {
    if (scope === activeScope() && host.isConnected) return;
    scope = activeScope();
    scope.append(host);
  }
  const changes = new MutationObserver(follow);
  changes.observe(document.body, { subtree: true, childList: true, attributeFilter: ["open"] });
  follow();
  return () => changes.disconnect();
}

/** The inputs that work on every screen, and what they draw and announce. */
export function AccessLayer() {
  useLayoutEffect(() => {
    notice.value = adoptLinkedSettings();
    const host = Object.assign(document.createElement("div"), { className: "access-layer" });
    render(<Layer />, host);
    const detach = undoAll([
      stayOnTop(host),
      announceGame(),
      announceSlowMoves(),
      speakPickUps(),
      speakTrouble(),
      attachInputs(),
      effect(() => {
        const timer = notice.value ? setTimeout(() => (notice.value = ""), NOTICE_MS) : 0;
        return () => clearTimeout(timer);
      }),
    ]);
    return () => {
      detach();
      render(null, host);
      host.remove();
    };
  }, []);
  return null;
}
