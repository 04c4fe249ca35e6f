import { signal } from "@preact/signals";
import { isSpeaking, lastReadOut, notice, readOut } from "../../state/announcer";
import { changeSettings, settings } from "../../state/settings";
import { Checkbox } from "../../ui/fields";
import { obey, proposeText } from "./commands";
import type { Input } from "./input";
import { Section, setting } from "./settingControls";

const RESTART_MS = 300;

/** The part of the Web Speech API that is used; TypeScript's library does not describe it. */
interface Recogniser {
  lang: string;
  continuous: boolean;
  interimResults: boolean;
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

async function hear(text: string, echo: boolean): Promise<void> {
  // The page must not obey its own voice, but nothing may keep the robot from being stopped.
  if (!text || (echo && !/^stop\b/i.test(text))) return;
  heard.value = `Heard “${text}”.`;
  lastReadOut.value = "";
  const problem = obey(text) ? "" : await proposeText(text, true);
  if (problem) readOut(problem);
  heard.value = `Heard “${text}”. ${lastReadOut.value}`;
}

/** Listens until it is stopped, because someone who plays by voice cannot press a button. */
function listenToVoice(): () => void {
  const Recognition = recogniserClass();
  if (!Recognition) return () => {};
  const recogniser = new Recognition();
  let restart = 0;
  let echo = false;
  recogniser.lang = navigator.language.startsWith("en") ? navigator.language : "en-US";
  recogniser.continuous = true;
  // A phrase is final only after a silence, when it is too late to tell who spoke it.
  recogniser.interimResults = true;
  recogniser.onresult = ({ results, resultIndex }) => {
    for (const result of Array.from(results).slice(resultIndex)) {
      echo ||= isSpeaking();
      if (!result.isFinal) continue;
      void hear(result[0]?.transcript.trim() ?? "", echo);
      echo = false;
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
    echo = false;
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
