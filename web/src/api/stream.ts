import { api, isUnknown } from "./client";
import { retryDelayMs } from "./retry";
import type { Game, Machine, Table } from "./types";

export type Connection = "connecting" | "live" | "offline" | "unknown-game";

interface Listeners {
  connection(connection: Connection): void;
  game(game: Game): void;
  machine(machine: Machine): void;
  table(table: Table): void;
}

/**
 * Follow a game's events for as long as the page is open. EventSource's own retry is not used:
 * it gives up for good on any HTTP error, such as a proxy's 502 while the server restarts.
 */
export function followEvents(id: string, on: Listeners): void {
  let source: EventSource | undefined;
  let retry: number | undefined;
  let failures = 0;

  function connect() {
    clearTimeout(retry);
    source?.close();
    source = new EventSource(`/api/games/${id}/events`);
    source.addEventListener("message", (event) => {
      failures = 0;
      on.game(JSON.parse(event.data));
      on.connection("live");
    });
    source.addEventListener("machine", (event) => on.machine(JSON.parse(event.data)));
    source.addEventListener("table", (event) => on.table(JSON.parse(event.data)));
    source.addEventListener("error", recover);
  }

  async function recover() {
    const failed = source;
    failed?.close();
    // EventSource hides the status, so a plain request tells a wrong link from a lost one.
    const unknown = await api.game(id).then(() => false, isUnknown);
    if (source !== failed) return;
    on.connection(unknown ? "unknown-game" : "offline");
    if (!unknown) retry = setTimeout(connect, retryDelayMs(failures++));
  }

  // A stream can die without an error when a device sleeps or changes network.
  addEventListener("online", connect);
  addEventListener("offline", connect);
  document.addEventListener("visibilitychange", () => document.hidden || connect());
  connect();
}
