/** An evaluation graph, in words. */

import type { Review } from "../api/types";

const WINNING = 0.85;
const BETTER = 0.62;
const MOST_TURNS_TOLD = 6;

function standing(whiteChances: number): string {
  const [side, chances] =
    whiteChances < 0.5 ? ["Black", 1 - whiteChances] : ["White", whiteChances];
  if (chances < BETTER) return "the game is even";
  return `${side} is ${chances < WINNING ? "better" : "winning"}`;
}

/** A change that the very next move undoes is left out, and of many only the last are told. */
export function describeEvaluation({ points }: Review): string {
  const standings = points.map(({ white_chances }) => standing(white_chances ?? 0.5));
  let told = standings[0];
  const turns = points.flatMap(({ move }, at) => {
    const now = standings[at];
    if (now === told || standings[at + 1] === told) return [];
    told = now;
    return `After ${move}, ${now}.`;
  });
  const skipped = turns.length > MOST_TURNS_TOLD ? ["The lead changes several times."] : [];
  return [`At the start ${standings[0]}.`, ...skipped, ...turns.slice(-MOST_TURNS_TOLD)].join(" ");
}
