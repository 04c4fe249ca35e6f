import type { Side } from "../api/types";

export type Seats = Partial<Record<Side, string>>;

/** A page load shows one screen, so the address is read once. */
export const gameId = location.pathname.match(/^\/game\/([^/]+)/)?.[1] ?? "";

/** Secrets ride in the fragment, which browsers never send to a server or its logs. */
export const fragment = new URLSearchParams(location.hash.slice(1));

/** Held by whoever opened a recorded game. */
export const steerToken = fragment.get("steer")?.match(/^[\w-]+$/)?.[0];

export function gameLink(id: string, tokens: Seats & { steer?: string } = {}): string {
  const link = new URL(`/game/${id}`, location.origin);
  link.hash = new URLSearchParams(tokens).toString();
  return link.href;
}
