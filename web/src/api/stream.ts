import { signal } from "@preact/signals";
import { createParser } from "eventsource-parser";
import { failureOf, isUnknown, isWrongToken, Refusal, retryDelayMs } from "./client";
import type { Machine, Table } from "./types";

/** Two of the server's keep-alive comments, and a little more. */
const LONGEST_SILENCE_MS = 35_000;

export type Connection = "connecting" | "live" | "offline" | "unknown";

/** Why the page's stream is down, for as long as it is. */
export const outage = signal("");

interface Follower<State> {
  /** The operator's key, or the seat to show as connected. */
  token(): string | undefined;
  wrongToken(token: string): void;
  connection(connection: Connection): void;
  state(state: State): void;
  machine(machine: Machine): void;
  table(table: Table): void;
}

/** Read one stream until it ends, fails or falls silent. EventSource cannot send a token. */
async function read(
  path: string,
  token: string | undefined,
  attempt: AbortController,
  onEvent: (name: string | undefined, data: string) => void,
): Promise<void> {
  const giveUpLater = () => setTimeout(() => attempt.abort(), LONGEST_SILENCE_MS);
  let watchdog = giveUpLater();
  try {
    const response = await fetch(path, {
      headers: token ? { Authorization: `Bearer ${token}` } : {},
      cache: "no-store",
      signal: attempt.signal,
    });
    if (!response.ok || !response.body) throw await failureOf(response);
    const parser = createParser({ onEvent: ({ event, data }) => onEvent(event, data) });
    const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      clearTimeout(watchdog);
      watchdog = giveUpLater();
      parser.feed(chunk.value);
    }
  } finally {
    clearTimeout(watchdog);
    attempt.abort();
  }
}

/** Follow a game's or a robot's events for as long as the page is open. */
export function followEvents<State>(path: string, on: Follower<State>): void {
  let current: AbortController | undefined;
  let retry: number | undefined;
  let failures = 0;

  function deliver(name: string | undefined, data: string) {
    if (name === "machine") on.machine(JSON.parse(data));
    else if (name === "table") on.table(JSON.parse(data));
    else if (!name || name === "message") {
      failures = 0;
      outage.value = "";
      on.state(JSON.parse(data));
      on.connection("live");
    }
  }

  function hangUp() {
    clearTimeout(retry);
    current?.abort();
    current = undefined;
  }

  async function connect(): Promise<void> {
    hangUp();
    const attempt = new AbortController();
    current = attempt;
    const token = on.token();
    const error: unknown = await read(path, token, attempt, deliver).catch((failure) => failure);
    if (current !== attempt) return;
    if (token && isWrongToken(error)) {
      on.wrongToken(token);
      return connect();
    }
    on.connection(isUnknown(error) ? "unknown" : "offline");
    if (isUnknown(error)) {
      outage.value = "";
      return;
    }
    const refusal = error instanceof Refusal ? error : undefined;
    outage.value = refusal ? `${refusal.message} The page keeps trying.` : "Offline. Reconnecting…";
    retry = setTimeout(connect, Math.max(retryDelayMs(failures++), refusal?.retryAfterMs ?? 0));
  }

  // A stream can die without an error when a device sleeps or changes network.
  addEventListener("online", connect);
  addEventListener("offline", connect);
  document.addEventListener("visibilitychange", () => document.hidden || connect());
  // A page that is kept for the Back button must not keep its player looking connected.
  addEventListener("pagehide", hangUp);
  void connect();
}
