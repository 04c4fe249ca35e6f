/** What became of the last offer, so that none vanishes without a word. */

import { signal } from "@preact/signals";
import type { Game } from "../api/types";
import { opponentOf, SIDE_NAME } from "../lib/chess";
import { game } from "./game";

export const offerNews = signal("");

/** Empty unless an offer has ended between these two states, other than by being accepted. */
export function describeOfferEnd(before: Game, now: Game): string {
  // The computer may have answered before the offer was ever seen.
  const answered = now.answered?.id === before.answered?.id ? null : now.answered;
  if (answered?.answer === "decline") {
    return `${SIDE_NAME[opponentOf(answered.by)]} declined the ${answered.kind}.`;
  }
  if (answered?.answer === "withdraw") {
    return `${SIDE_NAME[answered.by]} withdrew the offer of a ${answered.kind}.`;
  }
  const lapsed = before.offer && !now.offer && !answered;
  return lapsed ? `The offer of a ${before.offer?.kind} has lapsed.` : "";
}

/** The word stands until the next move or offer. */
export function followOffers(): void {
  let before: Game | null = null;
  game.subscribe((now) => {
    const news = before && now ? describeOfferEnd(before, now) : "";
    if (news || now?.offer || now?.fen !== before?.fen) offerNews.value = news;
    before = now;
  });
}
