import { signal } from "@preact/signals";
import { settings } from "./settings";

const KEPT = 4;

/** Each is a new node in a live region, so that the same words twice are announced twice. */
export const announcements = signal<{ id: number; text: string }[]>([]);

/** The answer to the last question, for the eyes. */
export const lastReadOut = signal("");

/** News about the inputs themselves, shown for a while on any screen. */
export const notice = signal("");

let count = 0;
let newsQueued = 0;

export const isSpeaking = () => settings.peek().speak && window.speechSynthesis?.speaking;

/** A scanning cue is worthless late, so it replaces an earlier cue and never waits behind news. */
export function speak(text: string, kind: "news" | "cue" = "news"): void {
  if (!settings.peek().speak || !window.speechSynthesis) return;
  if (!speechSynthesis.speaking) newsQueued = 0;
  if (newsQueued === 0) speechSynthesis.cancel();
  else if (kind === "cue") return;
  // A capital makes a voice say the file's letter, and not the word "a".
  const utterance = new SpeechSynthesisUtterance(
    text.replace(/\b[a-h][1-8]\b/g, (square) => square.toUpperCase()),
  );
  utterance.lang = "en";
  if (kind === "news") {
    newsQueued++;
    utterance.onend = () => (newsQueued = Math.max(0, newsQueued - 1));
  }
  speechSynthesis.speak(utterance);
}

export function announce(text: string): void {
  announcements.value = [...announcements.peek().slice(1 - KEPT), { id: count++, text }];
  speak(text);
}

export function readOut(text: string): void {
  lastReadOut.value = text;
  announce(text);
}
