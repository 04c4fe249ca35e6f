import { useSignal } from "@preact/signals";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { storedSignal } from "../../lib/storage";
import { lastReadOut, readOut } from "../../state/announcer";
import { actingSide, inPlay } from "../../state/game";
import { settings } from "../../state/settings";
import { trySettings } from "../../state/trial";
import { obey, proposeText } from "./commands";
import { canListen, PRIVACY } from "./voice";
import "./inputs.css";

const wasTyping = storedSignal("wasTyping", false);

/** A rematch or a reload is a new page, in which a typist should not have to find the box again. */
function useLastingFocus() {
  const box = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (wasTyping.peek()) box.current?.focus({ preventScroll: true });
    const note = () => (wasTyping.value = document.activeElement === box.current);
    addEventListener("pagehide", note);
    return () => removeEventListener("pagehide", note);
  }, []);
  return box;
}

export function MoveEntry() {
  const id = useId();
  const box = useLastingFocus();
  const text = useSignal("");
  const { voice } = settings.value;

  async function submit(event: SubmitEvent) {
    event.preventDefault();
    const typed = text.value;
    if (!typed.trim()) return;
    lastReadOut.value = "";
    const problem = obey(typed) ? "" : await proposeText(typed.trim());
    if (problem) readOut(problem);
    else if (text.value === typed) text.value = "";
  }

  return (
    <form class="move-entry" aria-label="Type or say a move" data-scan-group onSubmit={submit}>
      <input
        ref={box}
        aria-label="Type a move"
        aria-describedby={id}
        placeholder={inPlay.value && actingSide.value ? "Type a move, or “help”" : "Type “help”"}
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        enterkeyhint="send"
        maxLength={100}
        value={text.value}
        onInput={(event) => (text.value = event.currentTarget.value)}
      />
      {canListen() && (
        <button
          type="button"
          title={PRIVACY}
          aria-pressed={voice}
          onClick={() => trySettings({ voice: !voice })}
        >
          <svg viewBox="0 0 24 24" width="20" height="20" aria-hidden="true">
            <rect x="9" y="3" width="6" height="11" rx="3" />
            <path d="M5 11a7 7 0 0 0 14 0M12 18v3" fill="none" />
          </svg>
          Voice
        </button>
      )}
      <p id={id}>{lastReadOut.value}</p>
    </form>
  );
}
