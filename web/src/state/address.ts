import type { Side } from "../lib/chess";

export type Seats = Partial<Record<Side, string>>;

/** The secrets in a game's link. `steer` is for one in which no person plays. */
export type LinkParts = Seats & { steer?: string };

/** Empty on any screen but a game's. */
export const gameId = () => location.pathname.match(/^\/game\/([^/]+)/)?.[1] ?? "";

export const onGamesPage = () => location.pathname === "/games";

export const onOperatorPage = () => location.pathname.startsWith("/operator");

/** On the operator's page, the robot in view; empty on the list of them all. */
export const robotName = () => location.pathname.split("/")[2] ?? "";

export const fromQuery = (name: string) => new URLSearchParams(location.search).get(name);

/** Secrets ride in the fragment, which browsers never send to a server or its logs. */
export const fragment = () => new URLSearchParams(location.hash.slice(1));

/** Reads a part of the fragment, and takes it out of the address bar and the history. */
export function takeFromFragment(name: string): string | null {
  const parts = fragment();
  const value = parts.get(name);
  if (value === null) return null;
  parts.delete(name);
  const address = new URL(location.href);
  address.hash = parts.toString();
  history.replaceState(null, "", address);
  return value;
}

/** An address that means this computer is of no use to any other. */
export const onLoopback = () =>
  /^(localhost|127(\.\d+){3}|\[::1\])$|\.localhost$/.test(location.hostname);

export const isToken = (text: string) => /^[\w-]+$/.test(text);

/** Held by whoever opened a recorded game, or set the computer against itself. */
export function steerToken(): string | undefined {
  const token = fragment().get("steer");
  return token && isToken(token) ? token : undefined;
}

export function gameLink(id: string, tokens: LinkParts = {}): string {
  const link = new URL(`/game/${id}`, location.origin);
  link.hash = new URLSearchParams(tokens).toString();
  return link.href;
}
