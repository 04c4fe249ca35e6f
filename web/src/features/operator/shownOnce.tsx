/** A link or a token that the server tells only once, and that must not be lost by a stray click. */

import { signal } from "@preact/signals";

/** By what each is for. They outlast a look at another task. */
export const shownOnce = signal<Record<string, string>>({});

const warn = (event: BeforeUnloadEvent) => event.preventDefault();

/** With no `secret`, it is put away. Until all are, the browser asks before it leaves the page. */
export function showOnce(purpose: string, secret?: string): void {
  const { [purpose]: _, ...others } = shownOnce.value;
  shownOnce.value = secret ? { ...others, [purpose]: secret } : others;
  if (Object.keys(shownOnce.value).length > 0) addEventListener("beforeunload", warn);
  else removeEventListener("beforeunload", warn);
}

export function PutAway({ purpose, what }: { purpose: string; what: string }) {
  return (
    <>
      <p class="note">The {what} is shown only this once. If you lose it, you must renew it.</p>
      <button type="button" onClick={() => showOnce(purpose)}>
        I have used the {what}
      </button>
    </>
  );
}
