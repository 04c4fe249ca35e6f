import type { Side } from "../lib/chess";

export type Seats = Partial<Record<Side, string>>;

/** A page load shows one screen, so the address is read once. */
export const gameId = location.pathname.match(/^\/game\/([^/]+)/)?.[1] ?? "";

/** Secrets ride in the fragment, which browsers never send to a server or its logs. */
export const fragment = new URLSearchParams(location.hash.slice(1));

/** Reads a part of the fragment, and takes it out of the address bar and the history. */
export function takeFromFragment(name: string): string | null {
  const value = fragment.get(name);
  if (value === null) return null;
  fragment.delete(name);
  const address = new URL(location.href);
  address.hash = fragment.toString();
  history.replaceState(null, "", address);
  return value;
}

/** An address that means this computer is of no use to any other. */
export const onLoopback = /^(localhost|127(\.\d+){3}|\[::1\])$|\.localhost$/.test(
  location.hostname,
);

/** Held by whoever opened a recorded game. */
export const steerToken = fragment.get("steer")?.match(/^[\w-]+$/)?.[0];

export function gameLink(id: string, tokens: Seats & { steer?: string } = {}): string {
  const link = new URL(`/game/${id}`, location.origin);
  link.hash = new URLSearchParams(tokens).toString();
  return link.href;
}
