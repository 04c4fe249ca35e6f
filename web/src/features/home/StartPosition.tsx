import { useSignal } from "@preact/signals";
import { parseBoardFen } from "chessops/fen";
import { roleToChar } from "chessops/util";
import { isFen, setStartPosition, startFen } from "../../state/startPosition";
import { type Closable, Dialog, DialogButton } from "../../ui/Dialog";
import { FormEnd } from "../../ui/fields";
import { Piece } from "../../ui/Piece";

const NOT_A_FEN = "That is not a FEN. One looks like this: 4k3/8/8/8/8/8/4P3/4K3 w - - 0 1";

function SetUpDialog({ onClose }: Closable) {
  const text = useSignal(startFen.value);
  const problem = useSignal("");
  function submit(event: SubmitEvent) {
    event.preventDefault();
    if (text.value.trim() && !isFen(text.value)) {
      problem.value = NOT_A_FEN;
      return;
    }
    setStartPosition(text.value);
    onClose();
  }
  return (
    <Dialog title="Set up a position" onCancel={onClose}>
      <form class="stack" onSubmit={submit}>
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

/** The position that the next game starts from, unless it is the usual one. */
export function StartPosition() {
  const [board = "", turn] = startFen.value.split(" ");
  if (!board) return null;
  return (
    <div class="start-position">
      <div class="diagram" role="img" aria-label={`Position ${board}`}>
        {[...parseBoardFen(board).unwrap()].map(([square, { color, role }]) => (
          <span key={square} style={{ gridArea: `${8 - (square >> 3)} / ${1 + (square & 7)}` }}>
            <Piece side={color} letter={roleToChar(role)} />
          </span>
        ))}
      </div>
      <div class="stack">
        <p>From this position, with {turn === "b" ? "Black" : "White"} to move.</p>
        <button type="button" onClick={() => setStartPosition("")}>
          Usual start
        </button>
      </div>
    </div>
  );
}
