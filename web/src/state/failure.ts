import { signal } from "@preact/signals";
import { explain, NoAnswer } from "../api/client";

/** Why the last thing that was asked for did not happen, for as long as that is true. */
export function failureNotice() {
  const text = signal("");
  let silence: string | undefined;
  return Object.assign(text, {
    report(error: unknown): void {
      text.value = explain(error);
      silence = error instanceof NoAnswer ? text.value : undefined;
    },
    /** "The server did not answer" goes, and any other reason stays. */
    serverIsBack(): void {
      if (text.peek() === silence) text.value = "";
    },
  });
}
