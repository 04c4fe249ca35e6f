/** The everyday ways of saying yes, no and stop, and of asking politely. */

import { plainWords } from "../../lib/words";

const COURTESY =
  /\b(?:please|thanks|thank you|(?:can|could|would) you|i (?:d|would) like(?: to)?|i want(?: to)?|let s|press|click|button|u[mh]+|erm?|oh|well|just|now|then|the|a(?! \d)|an|i)\b/g;

const YES =
  /^(?:(?:yes|yeah?|yep|yup|aye|sure|ok|okay|confirm(?:ed)?|(?:that s |that is |all )?(?:right|correct)|(?:do|play) it|go ahead) ?)+$/;
const NO =
  /^(?:(?:no|nope|nah|cancel(?: it| that)?|close(?: it)?|(?:that s |that is )?wrong|never ?mind|don t|not that|neither|none(?: of th[eo]se| of them)?) ?)+$/;
const STOP_WORD = /\b(?:stop|halt|freeze)\b/;
const BESIDE_STOP = /\b(?:stop|halt|freeze|it|that|robot|moving|right|no|wait|hey)\b/g;

const NUMBER_WORDS: Record<string, string> = {
  first: "1",
  won: "1",
  second: "2",
  to: "2",
  too: "2",
  third: "3",
  tree: "3",
  free: "3",
  fourth: "4",
  for: "4",
};

/** Plain words, without courtesies and hesitations, and once if they were said over again. */
export const gist = (text: string) =>
  plainWords(plainWords(text).replace(COURTESY, "")).replace(/^(.+?)(?: \1)+$/, "$1");

export const meansYes = (text: string) => YES.test(gist(text));
export const meansNo = (text: string) => NO.test(gist(text));

export const mentionsStop = (text: string) => STOP_WORD.test(plainWords(text));

/** "Please stop it" does, and "the robot will stop" does not. */
export const onlySaysStop = (text: string) =>
  mentionsStop(text) && !gist(text).replace(BESIDE_STOP, "").trim();

/** "Number two", "the second one" and "too" are all "2". Other words come back as they are. */
export function asNumber(words: string): string {
  const [, word = ""] = /^(?:(?:number|option|choice) )?(\w+)(?: 1)?$/.exec(words) ?? [];
  return NUMBER_WORDS[word] ?? /^(\d)(?:st|nd|rd|th)?$/.exec(word)?.[1] ?? words;
}
