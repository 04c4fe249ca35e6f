import { signal } from "@preact/signals";
import { speak } from "./speaker";

const KEPT = 4;

/** Each is a new node in a live region, so that the same words twice are announced twice. */
export const announcements = signal<{ id: number; text: string }[]>([]);

/** The answer to the last question, for the eyes. */
export const lastReadOut = signal("");

/** News about the inputs themselves, shown for a while on any screen. */
export const notice = signal("");

let count = 0;

export function announce(text: string): void {
  announcements.value = [...announcements.peek().slice(1 - KEPT), { id: count++, text }];
  speak(text);
}

export function readOut(text: string): void {
  lastReadOut.value = text;
  announce(text);
}
