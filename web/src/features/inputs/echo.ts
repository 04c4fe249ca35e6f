/** Tells a player's words from the page's own, which the microphone hears too. */

import { plainWords } from "../../lib/words";
import { asNumber, gist, meansNo, meansYes, mentionsStop, onlySaysStop } from "./phrases";

/** What the page said around the time of one phrase. */
export interface Background {
  spoken: string[];
  /** The page was still speaking when the phrase began to arrive. */
  overlapped: boolean;
}

/** Of speech that has ended, only this many words can still be on their way to the recogniser. */
const LATE_WORDS = 4;
const CLAUSE_END = /[.,:;!?…]/;
const LIKE_STOP = /\b(?:st[eo]p|halt|freeze)/i;
/** Too plain to be a mishearing of the page's other words. */
const PLAIN_ANSWER = /^(?:yes|yeah|yep|no|nope)\b/;

const wordsOf = (text: string): string[] => plainWords(text).match(/\S+/g) ?? [];

/** A recogniser runs the page's words and the player's together. */
function withoutClauses(heard: string, spoken: string[]): string {
  const clauses = spoken.flatMap((text) => text.split(CLAUSE_END)).map(plainWords);
  const longestFirst = clauses.filter(Boolean).sort((one, other) => other.length - one.length);
  return longestFirst
    .reduce(
      (rest, clause) => rest.replace(new RegExp(` ${clause}(?= )`, "g"), ""),
      ` ${plainWords(heard)} `,
    )
    .trim();
}

const saidStop = (spoken: string[]) => spoken.some((text) => LIKE_STOP.test(text));

/** Any "stop" counts, unless the page has said the like: then only one that is left over. */
export function asksToStop(heard: string, isFinal: boolean, { spoken }: Background): boolean {
  if (!saidStop(spoken)) return mentionsStop(heard);
  const rest = withoutClauses(heard, spoken);
  const mayGoOnAsThePages = !isFinal && rest === "stop";
  return onlySaysStop(rest) && !mayGoOnAsThePages;
}

function repeatsEnding(heard: string, text: string): boolean {
  const [words, said] = [wordsOf(heard), wordsOf(text)];
  const ending = said.slice(-LATE_WORDS);
  return words.every((word) => said.includes(word)) && words.some((word) => ending.includes(word));
}

/** As much of a phrase as is surely the player's. Over the page's voice, that is a yes or a no. */
export function playersWords(heard: string, { spoken, overlapped }: Background): string {
  if (mentionsStop(heard) && saidStop(spoken)) return "";
  if (!overlapped) return spoken.some((text) => repeatsEnding(heard, text)) ? "" : heard;
  const rest = gist(withoutClauses(heard, spoken));
  const answer = PLAIN_ANSWER.exec(rest)?.[0];
  const unsaid = answer && !spoken.flatMap(wordsOf).includes(answer);
  return unsaid && (meansYes(rest) || meansNo(rest)) ? rest : "";
}

/** Whether a phrase that was set aside may well have been the player's. */
export function mayBePlayers(heard: string, { spoken }: Background): boolean {
  const [words, said] = [wordsOf(gist(heard)), spoken.flatMap(wordsOf)];
  const endsInAnswer = PLAIN_ANSWER.test(words.at(-1) ?? "");
  const isAnswer = meansYes(heard) || meansNo(heard) || /^\d$/.test(asNumber(gist(heard)));
  return endsInAnswer || isAnswer || !words.some((word) => said.includes(word));
}
