/** The page's own voice, and what it has lately said, which the microphone may have heard. */

import { settings } from "./settings";

/** A recogniser reports a sound this long after it was made, at most. */
const ECHO_MS = 1500;

interface Line {
  text: string;
  /** Nothing cuts it short. */
  whole: boolean;
}

let unfinished: Line[] = [];
let finished: { text: string; atMs: number }[] = [];
let waitingCue = "";

export const isSpeaking = () => Boolean(settings.peek().speak && window.speechSynthesis?.speaking);

const justFinished = () => finished.filter(({ atMs }) => performance.now() - atMs < ECHO_MS);

export const recentSpeech = () => [...justFinished(), ...unfinished].map(({ text }) => text);

function finish(lines: Line[]): void {
  finished = [...justFinished(), ...lines.map(({ text }) => ({ text, atMs: performance.now() }))];
  unfinished = unfinished.filter((line) => !lines.includes(line));
}

function utter(line: Line): void {
  // A capital makes a voice say the file's letter, and not the word "a".
  const utterance = new SpeechSynthesisUtterance(
    line.text.replace(/\b[a-h][1-8]\b/g, (square) => square.toUpperCase()),
  );
  utterance.lang = "en";
  utterance.onend = () => {
    if (!unfinished.includes(line)) return;
    finish([line]);
    if (unfinished.length === 0 && waitingCue) speak(waitingCue, "cue");
  };
  // What a browser refuses to say leaves no echo.
  utterance.onerror = () => (unfinished = unfinished.filter((other) => other !== line));
  unfinished.push(line);
  speechSynthesis.speak(utterance);
}

/** News waits its turn. A cue names what is lit or focused now, so only the latest is said. */
export function speak(text: string, kind: "news" | "cue" = "news"): void {
  if (!settings.peek().speak || !window.speechSynthesis) return;
  const busy = speechSynthesis.speaking && unfinished.some(({ whole }) => whole);
  if (busy && kind === "cue") {
    waitingCue = text;
    return;
  }
  if (!busy) {
    waitingCue = "";
    finish(unfinished);
    speechSynthesis.cancel();
  }
  // Cut short, "Stop robot" could not be told from a player's "stop".
  utter({ text, whole: kind === "news" || (settings.peek().voice && /\bstop\b/i.test(text)) });
}
