import type { CreatedGame, Game, Robot } from "./types";

const TIMEOUT_MS = 8000;
const GATEWAY_STATUSES = [502, 503, 504];

/** The server said no, in words that a player can read. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    detail: unknown,
    /** For an ambiguous move: what it could mean, as UCI. */
    readonly candidates: string[] = [],
  ) {
    super(typeof detail === "string" ? detail : `The server refused that (error ${status}).`);
  }
}

/** No answer came, so the request may or may not have been carried out. */
export class NoAnswer extends Error {
  constructor() {
    super("The server did not answer. Check the connection and try again.");
  }
}

export const isUnknown = (error: unknown) => error instanceof Refusal && error.status === 404;

export const isWrongToken = (error: unknown) =>
  error instanceof Refusal && [401, 403].includes(error.status);

export const explain = (error: unknown) => (error instanceof Error ? error.message : String(error));

async function request<T>(method: string, path: string, token?: string, body?: object): Promise<T> {
  const headers = new Headers();
  if (token) headers.set("Authorization", `Bearer ${token}`);
  if (body) headers.set("Content-Type", "application/json");
  const signal = AbortSignal.timeout(TIMEOUT_MS);
  const response = await fetch(path, { method, headers, signal, body: JSON.stringify(body) }).catch(
    () => null,
  );
  if (!response || GATEWAY_STATUSES.includes(response.status)) throw new NoAnswer();
  const answer = await response.json().catch(() => null);
  if (!response.ok) throw new Refusal(response.status, answer?.detail, answer?.candidates ?? []);
  if (answer === null && response.status !== 204) throw new NoAnswer();
  return answer;
}

export type GameAction = "resign" | "claim-draw" | "robot/resume";

export const api = {
  robots: (key: string) => request<Robot[]>("GET", "/api/robots", key),
  createGame: (options?: { robot: string; anticipate: boolean }, key?: string) =>
    request<CreatedGame>("POST", "/api/games", key, options),
  game: (id: string) => request<Game>("GET", `/api/games/${id}`),
  move: (id: string, token: string, move: string, ply: number) =>
    request<Game>("POST", `/api/games/${id}/moves`, token, { move, ply }),
  readMove: (id: string, text: string) =>
    request<{ uci: string; san: string }>("POST", `/api/games/${id}/read-move`, undefined, { text }),
  pickUp: (id: string, token: string, square: string | null) =>
    request<null>("POST", `/api/games/${id}/pickup`, token, { square }),
  act: (id: string, token: string, action: GameAction) =>
    request<Game>("POST", `/api/games/${id}/${action}`, token),
};
