import { useSignal } from "@preact/signals";
import { explain } from "../../api/client";
import { SIDE_NAME, sideOf } from "../../lib/chess";
import { lostCastling, setStartPosition, startPosition } from "../../state/startPosition";
import { Diagram } from "../../ui/Diagram";
import { type Closable, Dialog, DialogButton } from "../../ui/Dialog";
import { FormEnd } from "../../ui/fields";
import { PositionEditor } from "./PositionEditor";

function SetUpDialog({ onClose }: Closable) {
  const text = useSignal(startPosition.value?.fen ?? "");
  const problem = useSignal("");
  function submit(event: SubmitEvent) {
    event.preventDefault();
    setStartPosition(text.value).then(onClose, (error) => (problem.value = explain(error)));
  }
  return (
    <Dialog title="Set up a position" closer="Close" onCancel={onClose}>
      <form class="stack" onSubmit={submit}>
        <PositionEditor fen={text} />
        <label class="field">
          <span class="quiet">Paste a FEN</span>
          <input
            type="text"
            autocomplete="off"
            autocapitalize="off"
            spellcheck={false}
            maxLength={200}
            value={text.value}
            onInput={(event) => (text.value = event.currentTarget.value)}
          />
        </label>
        <FormEnd problem={problem.value} submit="Use this position" onCancel={onClose} />
      </form>
    </Dialog>
  );
}

export const SetUpButton = () => <DialogButton label="Set up a position" opens={SetUpDialog} />;

const describeRight = (right: string) =>
  `${SIDE_NAME[sideOf(right)]} ${right.toLowerCase() === "k" ? "kingside" : "queenside"}`;

/** The position that the next game starts from, unless it is the usual one. */
export function StartPosition() {
  const position = startPosition.value;
  if (!position) return null;
  const [board, turn] = position.fen.split(" ");
  const lost = lostCastling(position);
  const allowCastling = () => (startPosition.value = { ...position, fen: position.with_castling });
  return (
    <div class="start-position card" data-scan-group>
      <Diagram fen={position.fen} label={`Position ${board}`} />
      <div class="stack">
        <p>From this position, with {turn === "b" ? "Black" : "White"} to move.</p>
        {lost.length > 0 && (
          <>
            <p class="note" role="status">
              This FEN forbids castling: {lost.map(describeRight).join(", ")}.
            </p>
            <button type="button" onClick={allowCastling}>
              Allow castling
            </button>
          </>
        )}
        <button type="button" onClick={() => setStartPosition("")}>
          Usual start
        </button>
      </div>
    </div>
  );
}
