import { request } from "./client";
import type { ChatLine, Lichess, OpenedGame, Wish } from "./types";

const MINE = "/api/me/lichess";

/** The server waits for Lichess, sometimes for several of its answers. */
const patiently = () => AbortSignal.timeout(30_000);

export const lichessApi = {
  state: (token: string) => request<Lichess>("GET", MINE, token),
  link: (token: string, pasted: string) =>
    request("PUT", MINE, token, { token: pasted }, patiently()),
  unlink: (token: string) => request("DELETE", MINE, token, undefined, patiently()),
  consentPage: (token: string, redirect_uri: string) =>
    request<{ url: string }>("POST", `${MINE}/consent-page`, token, { redirect_uri }),
  consent: (token: string, code: string, state: string) =>
    request("POST", `${MINE}/consent`, token, { code, state }, patiently()),
  wish: (token: string, wish: Wish) => request<OpenedGame>("POST", `${MINE}/wish`, token, wish),
  waitingRoom: (token: string) => request<OpenedGame>("POST", `${MINE}/waiting-room`, token),
  turnDown: (token: string, id: string) => request("DELETE", `${MINE}/challenges/${id}`, token),
  watch: (token: string, link: string, robot: string | null, cancelled: AbortSignal) =>
    request<OpenedGame>("POST", "/api/lichess/watch", token, { link, robot }, cancelled),
  chat: (token: string, id: string) =>
    request<ChatLine[]>("GET", `/api/games/${id}/lichess/chat`, token),
};
