/** What the server makes of the answers, kept up with them as they change. */

import { batch, computed, effect, signal } from "@preact/signals";
import { explain, untilAnswered } from "../../../api/client";
import { type ProfilePreview, routes, type Sketch } from "../routes";
import { answers, start } from "./answers";
import { tablesFrom } from "./tables";

const TYPING_PAUSE_MS = 300;

export const tables = computed(() => tablesFrom(answers.value, start.value?.tables ?? {}));

export const preview = signal<ProfilePreview | null>(null);
/** It stays while a value is refused, so that the drawing does not come and go as one types. */
export const lastSketch = signal<Sketch | null>(null);
/** Why the preview is not that of the present answers. */
export const previewFailure = signal("");

/** For a list, whether any of its items is. */
export const isRefused = (key: string) =>
  preview.value?.problems.some(({ keys }) => keys.some((it) => `${it}.`.startsWith(`${key}.`)));

/** Gives the function that stops it. */
export function followAnswers(): () => void {
  return effect(() => {
    if (!start.value) return;
    const asked = tables.value;
    let overtaken = false;
    async function ask() {
      if (overtaken) return;
      try {
        const answer = await routes.preview(asked);
        if (!overtaken) show(answer);
      } catch (error) {
        if (!overtaken) previewFailure.value = explain(error);
        throw error;
      }
    }
    // A refusal ends the retries, and has been shown by then.
    const timer = setTimeout(() => untilAnswered(ask).catch(() => {}), TYPING_PAUSE_MS);
    return () => {
      overtaken = true;
      clearTimeout(timer);
    };
  });
}

function show(answer: ProfilePreview): void {
  batch(() => {
    preview.value = answer;
    lastSketch.value = answer.sketch ?? lastSketch.value;
    previewFailure.value = "";
  });
}
