/** Speak aloud says what a screen reader would: a dialog, the focused control, a live message. */

import { listen } from "../../lib/events";
import { settings } from "../../state/settings";
import { speak } from "../../state/speaker";
import { controlAt, isTextField, nameOf, topDialog } from "./controls";
import type { Input } from "./input";
import { describeQuestion } from "./questions";

const MESSAGES = "[role=alert], [role=status], output";

function stateOf(control: HTMLElement): string | undefined {
  if (control.matches("[aria-disabled=true]")) return "unavailable";
  if (control.matches("[type=radio]")) return control.matches(":checked") ? "chosen" : "not chosen";
  if (control.matches("[type=checkbox], [aria-pressed]")) {
    return control.matches(":checked, [aria-pressed=true]") ? "on" : "off";
  }
}

/** A square names itself. */
function speakControl(target: EventTarget | null): void {
  if (!(target instanceof HTMLElement) || target.matches("[data-square]")) return;
  if (!isTextField(target) && controlAt(target) !== target) return;
  const state = isTextField(target) ? "text box" : stateOf(target);
  speak([nameOf(target), state].filter(Boolean).join(", "), "cue");
}

function followDialogs(): () => void {
  let title: string | undefined;
  return () => {
    const dialog = topDialog();
    const before = title;
    title = dialog?.querySelector("h2")?.textContent;
    if (dialog && title !== before) speak(describeQuestion(dialog));
  };
}

function followMessages(): () => void {
  const shown = new WeakMap<Element, string>();
  return () => {
    for (const message of document.querySelectorAll(MESSAGES)) {
      const [before, text] = [shown.get(message), message.textContent];
      shown.set(message, text);
      if (!text || text === before) continue;
      if (!message.matches("output")) speak(text);
      // A setting's value is news only when it changes.
      else if (before) speak(text, "cue");
    }
  };
}

function readPage(): () => void {
  const followers = [followDialogs(), followMessages()];
  const changes = new MutationObserver((records) => {
    for (const follow of followers) follow();
    const toggled = records.find(({ attributeName }) => attributeName === "aria-pressed")?.target;
    if (toggled === document.activeElement) speakControl(toggled);
  });
  changes.observe(document.body, {
    subtree: true,
    childList: true,
    characterData: true,
    attributeFilter: ["open", "aria-pressed"],
  });
  for (const follow of followers) follow();
  const stopListening = listen({
    focusin: ({ target }) => speakControl(target),
    change: ({ target }) => isTextField(target) || speakControl(target),
  });
  return () => {
    changes.disconnect();
    stopListening();
  };
}

export const readAloud: Input = { isOn: () => settings.value.speak, start: readPage };
