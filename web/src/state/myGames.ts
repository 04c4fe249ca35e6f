/** This person's games: a player's from the server, and any that the device has kept. */

import { signal } from "@preact/signals";
import { api } from "../api/client";
import type { ListedGame } from "../api/types";
import { SIDES } from "../lib/chess";
import { gameLink } from "./address";
import { deviceGames, dropFromDevice } from "./deviceGames";
import { playerToken } from "./player";

export interface Entry extends ListedGame {
  link: string;
}

export const asEntry = (game: ListedGame): Entry => ({ ...game, link: gameLink(game.id) });

export const turnIn = ({ fen }: ListedGame) => (fen.includes(" w ") ? "white" : "black");

const goesOn = (game: ListedGame) => !game.termination && !game.recorded;

export const isMyMove = (game: ListedGame) => goesOn(game) && game.sides.includes(turnIn(game));

/** How they stand is asked of the server, since a game goes on while its page is closed. */
async function onDevice(): Promise<Entry[]> {
  const kept = deviceGames();
  const found = kept.length > 0 ? await api.gamesById(kept.map(({ id }) => id)) : [];
  return kept.flatMap(({ id, link }) => {
    const game = found.find((each) => each.id === id);
    const { hash } = new URL(link, location.origin);
    const sides = SIDES.filter((side) => new URLSearchParams(hash.slice(1)).has(side));
    return game ? { ...game, sides, link: gameLink(id) + hash } : [];
  });
}

async function onServer(query: Record<string, string>): Promise<Entry[]> {
  return playerToken.value ? (await api.myGames(playerToken.value, query)).map(asEntry) : [];
}

export const withoutRepeats = (games: Entry[]) =>
  games.filter((game, at) => games.findIndex(({ id }) => id === game.id) === at);

/** Those in which it is this person's move come first. */
export const unfinished = signal<Entry[]>([]);

export const hasGames = () => Boolean(playerToken.value) || deviceGames().length > 0;

export async function loadUnfinished(): Promise<void> {
  const games = (await Promise.all([onServer({ unfinished: "true" }), onDevice()])).flat();
  const going = withoutRepeats(games).filter(goesOn);
  unfinished.value = [...going.filter(isMyMove), ...going.filter((game) => !isMyMove(game))];
}

/** Gives a page of games, and what to show above the first page. */
export async function loadMyGames(before?: string): Promise<{ page: Entry[]; above: Entry[] }> {
  if (before) return { page: await onServer({ before }), above: [] };
  const [page, kept] = await Promise.all([onServer({}), onDevice(), loadUnfinished()]);
  return { page, above: [...unfinished.value, ...kept] };
}

export async function deleteMyGame({ id }: Entry): Promise<void> {
  if (deviceGames().some((game) => game.id === id)) dropFromDevice(id);
  else await api.deleteMyGame(playerToken.value, id);
}
