/** The settings' controls: only buttons, radios and checkboxes, which every input can work. */

import { useSignal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useLayoutEffect } from "preact/hooks";
import type { Writable } from "../../lib/storage";
import { notice } from "../../state/announcer";
import { changeSettings, settings } from "../../state/settings";
import { FIELDS, type Name, type NameOf, type Settings } from "../../state/settingsSchema";
import { trySettings } from "../../state/trial";
import { latestPress } from "./gate/gesture";
import { type Bindable, rebind } from "./keyBinding";
import { pressWanted } from "./presses";

/** Someone who has no key to press must not be left waiting for one. */
const REBIND_MS = 8000;

export const setting = <N extends Name>(name: N): Writable<Settings[N]> => ({
  get value() {
    return settings.value[name];
  },
  set value(value) {
    trySettings({ [name]: value });
  },
});

export function Amount({ name, label }: { name: NameOf<number>; label: string }) {
  const { min, max, step } = FIELDS[name];
  const value = settings.value[name];
  const shown = name.endsWith("Ms") ? `${value / 1000} s` : `${value} px`;
  const button = (word: string, sign: string, to: number) => (
    <button
      type="button"
      aria-label={`${word} ${label.toLowerCase()}`}
      data-stepper
      onClick={() => changeSettings({ [name]: Math.max(min, Math.min(max, to)) })}
    >
      {sign}
    </button>
  );
  return (
    <div class="setting-row">
      <span>{label}</span>
      {button("Less", "−", value - step)}
      <output aria-label={label}>{value === 0 ? "Off" : shown}</output>
      {button("More", "+", value + step)}
    </div>
  );
}

export function Binding({ name, label }: { name: Bindable; label: string }) {
  const waiting = useSignal(false);
  const bound = settings.value[name];

  useLayoutEffect(() => {
    if (!waiting.value) return;
    const chosenBy = latestPress()?.name;
    pressWanted.value = (press) => {
      waiting.value = false;
      if (press === "Escape") return;
      const outcome = rebind(settings.value, name, press, chosenBy);
      if (typeof outcome === "string") notice.value = outcome;
      else changeSettings(outcome);
    };
    const timer = setTimeout(() => (waiting.value = false), REBIND_MS);
    return () => {
      clearTimeout(timer);
      pressWanted.value = null;
    };
  }, [waiting.value]);

  const shown = waiting.value ? "Press it now…" : bound;
  return (
    <div class="setting-row">
      <span>{label}</span>
      <button
        type="button"
        class="binding"
        aria-label={`${label}: ${shown}`}
        data-say={label}
        onClick={() => (waiting.value = true)}
      >
        {shown}
      </button>
    </div>
  );
}

export function Section(props: { title: string; hint?: string; children: ComponentChildren }) {
  return (
    <fieldset data-scan-group>
      <legend>{props.title}</legend>
      {props.hint && <p class="quiet">{props.hint}</p>}
      {props.children}
    </fieldset>
  );
}
