/** The engine's review of a finished game, and trying one of its mistakes again. */

import { computed, signal } from "@preact/signals";
import { studyApi } from "../api/study";
import type { Mistake, Review } from "../api/types";
import { refusal, robotToken } from "./actions";
import { fromQuery, gameId, gameLink } from "./address";
import { announce } from "./announcer";
import { game } from "./game";
import { hostingToken, robots } from "./hosting";
import { mySides, seatsOnDevice } from "./seats";

const REFRESH_MS = 700;

const latest = signal<Review | null>(null);
export const reviewAsked = signal(false);

export const mayReview = computed(
  () =>
    Boolean(robotToken.value && (game.value?.termination || game.value?.script)) &&
    !game.value?.exercise,
);

/** A takeback can open the game again. */
export const review = computed(() => (mayReview.value && reviewAsked.value ? latest.value : null));

export const judged = ({ points }: Review) =>
  points.filter((it) => it.white_chances !== null).length;

/** The player's own, or for someone who watched, both sides'. */
export const mistakes = computed(() =>
  (review.value?.mistakes ?? []).filter(
    ({ side }) => mySides.value.length === 0 || mySides.value.includes(side),
  ),
);

export const describeMistake = ({ played, is_blunder }: Mistake) =>
  `${played} was a ${is_blunder ? "blunder" : "mistake"}.`;

export async function startReview(): Promise<void> {
  if (reviewAsked.value) return;
  [reviewAsked.value, latest.value, refusal.value] = [true, null, ""];
  try {
    while (mayReview.value) {
      latest.value = await studyApi.review(gameId(), robotToken.value ?? "");
      if (judged(latest.value) === latest.value.points.length) {
        announce(mistakes.value.map(describeMistake).join(" ") || "The review found no mistake.");
        return;
      }
      await new Promise((resolve) => setTimeout(resolve, REFRESH_MS));
    }
  } catch (error) {
    refusal.report(error);
  }
  reviewAsked.value = false;
}

export function followReview(): void {
  let wanted = fromQuery("review") !== null;
  mayReview.subscribe((may) => {
    if (may && wanted) void startReview();
    if (may) wanted = false;
    else reviewAsked.value = false;
  });
}

export function reviewLink(id: string): string {
  const link = new URL(gameLink(id, seatsOnDevice(id).value));
  link.search = "review";
  return link.href;
}

let leaving = false;

/** On the game's robot, or else on one of the player's that nobody is using. */
export async function retry({ ply }: Mistake): Promise<void> {
  if (leaving) return;
  [leaving, refusal.value] = [true, ""];
  const free = game.value?.robot ? null : robots.value.find((it) => it.online && !it.under_way);
  const ask = (token: string, robot?: string) => studyApi.retry(gameId(), token, { ply, robot });
  try {
    const own = () => ask(robotToken.value ?? "");
    const seat = await (free ? ask(hostingToken.value, free.name).catch(own) : own());
    location.assign(gameLink(seat.id, { [seat.side]: seat.token }));
  } catch (error) {
    refusal.report(error);
  }
  leaving = false;
}
