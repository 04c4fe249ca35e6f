/** A player's Lichess account, as the home screen sees it. */

import { signal } from "@preact/signals";
import { lichessApi } from "../api/lichess";
import type { Lichess, OpenedGame, Wish } from "../api/types";
import { fromQuery, gameLink } from "./address";
import { announce } from "./announcer";
import { failureNotice } from "./failure";
import { hosting } from "./lobby";
import { loadUnfinished } from "./myGames";
import { byHand, readsMoves } from "./nextGame";
import { playerSettled, playerToken } from "./player";

/** A challenge can lapse in 20 s, and a first move is due in about 30. */
const REFRESH_MS = 2000;

export const lichess = signal<Lichess | null>(null);
export const lichessRefusal = failureNotice();
export const lichessDialogOpen = signal(false);

let busy = false;

async function load(): Promise<void> {
  if (!playerToken.value) return;
  const [before, now] = [lichess.value, await lichessApi.state(playerToken.value)];
  if (JSON.stringify(now) !== JSON.stringify(before)) lichess.value = now;
  if (!before) return;
  for (const { id, incoming, opponent, terms } of now.challenges) {
    const isNew = !before.challenges.some((each) => each.id === id);
    if (incoming && isNew) announce(`${opponent} challenges you on Lichess: ${terms}.`);
  }
  if (now.notice && now.notice !== before.notice) announce(now.notice);
  if (now.live_game === before.live_game) return;
  if (now.live_game) announce("A Lichess game of yours has begun.");
  await loadUnfinished();
}

/** One thing at a time, so that a second press does not ask for a second game. */
async function attempt(work: (token: string) => Promise<unknown>): Promise<void> {
  if (busy) return;
  busy = true;
  lichessRefusal.value = "";
  await work(playerToken.value).then(load).catch(lichessRefusal.report);
  busy = false;
}

/** Lichess sends the player back to the home screen, with its answer in the query. */
async function takeConsent(): Promise<void> {
  const [code, state, error] = ["code", "state", "error"].map(fromQuery);
  if (!error && !(code && state)) return;
  history.replaceState(null, "", "/");
  if (code && state) await attempt((token) => lichessApi.consent(token, code, state));
  else lichessRefusal.value = "Lichess was not linked, since that was not authorized there.";
  lichessDialogOpen.value = true;
}

export async function followLichess(): Promise<void> {
  const refresh = () => load().then(lichessRefusal.serverIsBack, () => {});
  await playerSettled();
  await refresh();
  await takeConsent();
  setInterval(() => {
    const matters = !lichess.value || lichess.value.username || lichessDialogOpen.value;
    if (matters && !document.hidden) void refresh();
  }, REFRESH_MS);
}

export const askForConsent = () =>
  attempt(async (token) =>
    location.assign((await lichessApi.consentPage(token, `${location.origin}/`)).url),
  );

export const linkByToken = (pasted: string) => attempt((token) => lichessApi.link(token, pasted));
export const unlink = () => attempt(lichessApi.unlink);
export const turnDown = (id: string) => attempt((token) => lichessApi.turnDown(token, id));

const enter = ({ id, token }: OpenedGame) => location.assign(gameLink(id, { white: token }));

export const goToWaitingRoom = () => attempt((token) => lichessApi.waitingRoom(token).then(enter));

/** A slow game leaves the robot alone, and takes it later if it is free. */
export const wishFor = (wish: Wish, realTime: boolean) =>
  attempt(async (token) => {
    const host = realTime ? await hosting() : { robot: null };
    if (!host) return;
    const at_board = host.robot !== null && readsMoves.value && byHand.value !== "nobody";
    enter(await lichessApi.wish(token, { ...wish, robot: host.robot, at_board }));
  });
