import { useSignal } from "@preact/signals";
import { chat, chatOn, say } from "../../state/chat";
import { inPlay } from "../../state/game";
import { type Closable, Dialog, DialogButton } from "../../ui/Dialog";

const PHRASES = [
  "Hello, and good luck!",
  "I move slowly, on a real board.",
  "Well played!",
  "Thank you.",
];
const LINES_SHOWN = 8;
const LONGEST_LINE = 140;

function SayDialog({ onClose }: Closable) {
  const text = useSignal("");
  function send(words: string) {
    onClose();
    void say(words);
  }
  function submit(event: Event) {
    event.preventDefault();
    if (text.value.trim()) send(text.value);
  }
  return (
    <Dialog title="Say something" closer="Cancel" onCancel={onClose}>
      {PHRASES.map((phrase) => (
        <button key={phrase} type="button" onClick={() => send(phrase)}>
          {phrase}
        </button>
      ))}
      <form class="stack" onSubmit={submit}>
        <label class="field">
          <span class="quiet">Or your own words</span>
          <input
            type="text"
            autocomplete="off"
            maxLength={LONGEST_LINE}
            value={text.value}
            onInput={(event) => (text.value = event.currentTarget.value)}
          />
        </label>
        <button type="submit" disabled={!text.value.trim()}>
          Send
        </button>
      </form>
    </Dialog>
  );
}

export function Chat() {
  const lines = chatOn.value ? chat.value.slice(-LINES_SHOWN) : [];
  return (
    <section class="chat card stack" aria-labelledby="chat" data-scan-group>
      <h2 id="chat">Chat</h2>
      <div class="row">
        {chatOn.value && inPlay.value && <DialogButton label="Say something" opens={SayDialog} />}
        <button type="button" onClick={() => (chatOn.value = !chatOn.value)}>
          Turn chat {chatOn.value ? "off" : "on"}
        </button>
      </div>
      {lines.map(({ by, text }, at) => (
        <p key={at}>
          <bdi class="quiet">{by}:</bdi> <bdi>{text}</bdi>
        </p>
      ))}
    </section>
  );
}
