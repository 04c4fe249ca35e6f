import { signal } from "@preact/signals";
import { announce, lastReadOut, notice, readOut } from "../../state/announcer";
import { changeSettings, settings } from "../../state/settings";
import { isSpeaking, recentSpeech } from "../../state/speaker";
import { Checkbox } from "../../ui/fields";
import { obey, proposeText } from "./commands";
import { stopButton } from "./controls";
import { asksToStop, type Background, mayBePlayers, playersWords } from "./echo";
import type { Input } from "./input";
import { Section, setting } from "./settingControls";

const RESTART_MS = 300;
/** As many readings, and as long, as the server takes. */
const MOST_READINGS = 5;
const LONGEST_TEXT = 100;
const SAY_AGAIN = "I was speaking. Say that again.";

/** The part of the Web Speech API that is used; TypeScript's library does not describe it. */
interface Recogniser {
  lang: string;
  continuous: boolean;
  interimResults: boolean;
  maxAlternatives: number;
  onresult(event: { resultIndex: number; results: SpeechRecognitionResultList }): void;
  onerror(event: { error: string }): void;
  onend(): void;
  start(): void;
  abort(): void;
}

function recogniserClass() {
  const classes = window as unknown as Record<string, (new () => Recogniser) | undefined>;
  return classes.SpeechRecognition ?? classes.webkitSpeechRecognition;
}

export const canListen = () => Boolean(recogniserClass());
export const PRIVACY = "Your browser may send what the microphone hears to its maker.";

/** The last words, and the answer to them if there was one. */
export const heard = signal("");

const FAILURES: Record<string, string> = {
  "not-allowed": "the browser may not use the microphone. Allow it, on https or localhost.",
  "service-not-allowed": "this browser does not allow speech recognition.",
  "audio-capture": "no microphone was found.",
  "language-not-supported": "this browser cannot recognise English.",
};

function setAside(text: string, background: Background): void {
  heard.value = `Heard “${text}” while speaking. If that was you, say it again.`;
  // The page must not answer the echo of this very request.
  const asked = background.spoken.includes(SAY_AGAIN);
  if (!asked && mayBePlayers(text, background)) announce(SAY_AGAIN);
}

async function hear([text, ...others]: string[], background: Background): Promise<void> {
  if (!text) return;
  const words = playersWords(text, background);
  if (!words) return setAside(text, background);
  heard.value = `Heard “${words}”.`;
  lastReadOut.value = "";
  const alternatives = others.filter((other) => other.length <= LONGEST_TEXT);
  const problem = obey(words) ? "" : await proposeText(words.slice(0, LONGEST_TEXT), alternatives);
  if (problem) readOut(problem);
  heard.value = `Heard “${words}”. ${lastReadOut.value}`;
}

/** One phrase, from its first sounds to the silence that makes it final. */
class Phrase {
  private readonly background: Background = { spoken: [], overlapped: false };
  private stopped = false;

  update(result: SpeechRecognitionResult): void {
    const readings = Array.from(result, ({ transcript }) => transcript.trim());
    const [text = ""] = readings;
    this.background.overlapped ||= isSpeaking();
    this.background.spoken = [...new Set([...this.background.spoken, ...recentSpeech()])];
    // Someone who keeps calling "stop" leaves no silence, so this does not wait for one.
    if (!this.stopped && stopButton() && asksToStop(text, result.isFinal, this.background)) {
      this.stopped = true;
      stopButton()?.click();
      heard.value = `Heard “${text}”.`;
    }
    if (result.isFinal && !this.stopped) void hear(readings, this.background);
  }
}

/** Listens until it is stopped, because someone who plays by voice cannot press a button. */
function listenToVoice(): () => void {
  const Recognition = recogniserClass();
  if (!Recognition) return () => {};
  const recogniser = new Recognition();
  let restart = 0;
  let phrase = new Phrase();
  recogniser.lang = navigator.language.startsWith("en") ? navigator.language : "en-US";
  recogniser.continuous = true;
  // A phrase is final only after a silence, when it is too late to tell who spoke it.
  recogniser.interimResults = true;
  recogniser.maxAlternatives = MOST_READINGS;
  recogniser.onresult = ({ results, resultIndex }) => {
    for (const result of Array.from(results).slice(resultIndex)) {
      phrase.update(result);
      if (result.isFinal) phrase = new Phrase();
    }
  };
  recogniser.onerror = ({ error }) => {
    if (error === "network") heard.value = "The speech service is out of reach. Trying again…";
    if (!FAILURES[error]) return;
    notice.value = `Voice is off: ${FAILURES[error]}`;
    changeSettings({ voice: false });
  };
  // Browsers end a session after a silence.
  recogniser.onend = () => {
    phrase = new Phrase();
    restart = window.setTimeout(() => recogniser.start(), RESTART_MS);
  };
  recogniser.start();
  return () => {
    clearTimeout(restart);
    recogniser.onend = () => {};
    recogniser.abort();
    heard.value = "";
  };
}

function SpeechSettings() {
  return (
    <Section title="Speech" hint={canListen() ? "" : "This browser cannot take spoken moves."}>
      {canListen() && <Checkbox on={setting("voice")} label="Voice control" hint={PRIVACY} />}
      <Checkbox
        on={setting("speak")}
        label="Speak aloud"
        hint="Moves and news, with no screen reader."
      />
    </Section>
  );
}

export const voice: Input = {
  isOn: () => settings.value.voice,
  start: listenToVoice,
  Settings: SpeechSettings,
};
