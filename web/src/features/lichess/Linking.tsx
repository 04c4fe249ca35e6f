import { useSignal } from "@preact/signals";
import { askForConsent, lichess, linkByToken } from "../../state/lichess";

function Pasting() {
  const pasted = useSignal("");
  const page = lichess.value?.token_page;
  function submit(event: Event) {
    event.preventDefault();
    void linkByToken(pasted.value);
  }
  return (
    <form class="stack" onSubmit={submit}>
      <label class="field">
        <span class="quiet">Or paste a token with the scope board:play</span>
        <input
          type="password"
          autocomplete="off"
          value={pasted.value}
          onInput={(event) => (pasted.value = event.currentTarget.value)}
        />
      </label>
      <div class="row" data-scan-group>
        {page && (
          <a class="button" href={page} target="_blank" rel="noreferrer">
            Make a token
          </a>
        )}
        <button type="submit" disabled={!pasted.value.trim()}>
          Use this token
        </button>
      </div>
    </form>
  );
}

export function Linking() {
  return (
    <>
      <p>
        Link your Lichess account once, and play anyone there on this board. Lichess’s own page asks
        you to agree. Your switch or dwell does not work on it, so you may want a helper.
      </p>
      <button type="button" class="primary large" onClick={askForConsent}>
        Link my Lichess account
      </button>
      <Pasting />
    </>
  );
}
