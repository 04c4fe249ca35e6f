/** What opening a game does for this person: their seats, their list and their name. */

import { effect } from "@preact/signals";
import { api, untilAnswered } from "../api/client";
import { SIDES, type Side } from "../lib/chess";
import { gameId, gameLink, type LinkParts, steerToken } from "./address";
import { deviceGames, dropFromDevice, keepOnDevice } from "./deviceGames";
import { game, isWaitingRoom } from "./game";
import { myName, rename } from "./myName";
import { hasPlayerLink, playerSettled, playerToken } from "./player";
import { adoptLinkedSeats, badSeatLink, mySides, seats } from "./seats";

function linkedParts(): LinkParts {
  const steer = steerToken();
  return steer ? { steer } : seats.value;
}

const isEmpty = (parts: LinkParts) => Object.keys(parts).length === 0;

/** The player's own seats. Any in the link put the game in their list, if it is not there yet. */
async function askForSeats(): Promise<LinkParts> {
  await playerSettled();
  if (!playerToken.value) return {};
  const ask = () => api.mySeats(playerToken.value, gameId(), Object.values(linkedParts()));
  return untilAnswered(ask).catch(() => ({}));
}

/** A link with no seat opens a player's own game as theirs. */
export async function takeOwnSeats(): Promise<void> {
  if (!hasPlayerLink() || !isEmpty(linkedParts()) || badSeatLink.value) return;
  const own = await askForSeats();
  history.replaceState(null, "", gameLink(gameId(), own));
  adoptLinkedSeats();
}

/** Lists the game, and gives the sides that are this person's own: the first that they held. */
async function list(): Promise<Side[]> {
  await playerSettled();
  const id = gameId();
  if (playerToken.value) {
    const own = await askForSeats();
    if (!isEmpty(own)) dropFromDevice(id);
    return SIDES.filter((side) => own[side]);
  }
  const link = deviceGames().find((each) => each.id === id)?.link ?? gameLink(id, linkedParts());
  keepOnDevice({ id, link });
  return SIDES.filter((side) => link.includes(`${side}=`));
}

/** Someone who tries their friend's link must not take that seat over, by name or in the list. */
async function join(): Promise<void> {
  if (isEmpty(linkedParts()) || (game.value && isWaitingRoom(game.value)) || game.value?.exercise)
    return;
  const [own, [side, another]] = [await list(), mySides.value];
  if (!side || another || own.join() !== side || !myName.value) return;
  if (!game.value?.names[side] && !game.value?.termination) await rename(side, myName.value);
}

/** As soon as the game has come, by when a seat that the server refuses has been dropped. */
export function joinGame(): void {
  let joined = false;
  effect(() => {
    if (joined || !game.value) return;
    joined = true;
    join().catch((error) => console.warn("Could not join the game", error));
  });
}
