/** The player whose link this device holds, and what the server keeps for them. */

import { computed } from "@preact/signals";
import { api, isWrongToken, Refusal, untilAnswered } from "../api/client";
import type { Player, Preferences } from "../api/types";
import { listen } from "../lib/events";
import { storedSignal } from "../lib/storage";
import { isToken, takeFromFragment } from "./address";

/** Stored as "host", since a robot's host link is a player's link too. */
export const playerToken = storedSignal("host", "");

/** It takes over only once the server knows it, so that a damaged link costs nothing. */
const linkedToken = storedSignal("player.link", "");

/** As the server last told it, so that a switch works before the server has answered. */
const known = storedSignal<Player | null>("player", null);
const unsent = storedSignal<Preferences>("player.unsent", {});

export const player = computed(() => (playerToken.value ? known.value : null));

export const preferences = computed<Preferences>(() =>
  player.value ? { ...player.value.preferences, ...unsent.value } : {},
);

/** Why this device's link does not work. It stays until another is opened. */
export const linkRefusal = storedSignal("player.refusal", "");

interface Hooks {
  /** The player has become known here: by a link, or from a token that was stored before. */
  arrived(byLink: boolean): void;
  leaving(): void;
}

let hooks: Hooks | undefined;
let exchanges = Promise.resolve();

export const hasPlayerLink = () => Boolean(playerToken.peek() || linkedToken.peek());

/** Resolves once the server has said whose device this is. */
export const playerSettled = () => exchanges;

/** They hold on this device at once, and reach the server as soon as it answers. */
export function prefer(changes: Preferences): void {
  unsent.refresh();
  unsent.value = { ...unsent.peek(), ...changes };
  synchronise();
}

export function forgetPlayer(): void {
  hooks?.leaving();
  playerToken.value = "";
  known.value = null;
  unsent.value = {};
}

async function tryLink(token: string): Promise<void> {
  try {
    const found = await untilAnswered(() => api.me(token));
    const isNew = !player.peek() || found.id !== known.peek()?.id;
    if (isNew) unsent.value = {};
    known.value = found;
    playerToken.value = token;
    linkRefusal.value = "";
    if (isNew) hooks?.arrived(true);
  } catch (error) {
    linkRefusal.value = (error as Refusal).message;
  }
  linkedToken.value = "";
}

async function exchange(token: string): Promise<void> {
  const sent = unsent.peek();
  const changed = Object.keys(sent).length > 0;
  const isNew = !known.peek();
  try {
    const found = await untilAnswered(() => (changed ? api.prefer(token, sent) : api.me(token)));
    if (token !== playerToken.peek()) return;
    known.value = found;
    if (isNew) hooks?.arrived(false);
  } catch (error) {
    if (!(error instanceof Refusal && isWrongToken(error))) console.warn("Not saved", error);
    else if (token === playerToken.peek()) {
      linkRefusal.value = error.message;
      forgetPlayer();
    }
  }
  unsent.refresh();
  const since = Object.entries(unsent.peek()).filter(([name, value]) => sent[name] !== value);
  unsent.value = Object.fromEntries(since);
}

function synchronise(): void {
  exchanges = exchanges.then(async () => {
    if (linkedToken.peek()) await tryLink(linkedToken.peek());
    else if (playerToken.peek()) await exchange(playerToken.peek());
  });
}

function refresh(): void {
  for (const stored of [playerToken, known, unsent]) stored.refresh();
}

/** Take up any player's link in the address, and keep in step with the server and other tabs. */
export function followPlayer(withHooks: Hooks): void {
  hooks = withHooks;
  const linked = takeFromFragment("player") ?? takeFromFragment("host");
  if (linked !== null && isToken(linked)) linkedToken.value = linked;
  else if (linked !== null) linkRefusal.value = "That link is damaged. Ask for it again.";
  else if (playerToken.peek()) linkRefusal.value = "";
  synchronise();
  listen({ storage: refresh, pageshow: refresh });
  document.addEventListener("visibilitychange", () => document.hidden || synchronise());
}
