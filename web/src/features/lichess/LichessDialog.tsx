import { lichess, lichessDialogOpen, lichessRefusal, unlink } from "../../state/lichess";
import { playerToken } from "../../state/player";
import { ConfirmedButton } from "../../ui/ConfirmedButton";
import { Dialog } from "../../ui/Dialog";
import { Alert } from "../../ui/messages";
import { FindGame } from "./FindGame";
import { Linking } from "./Linking";

function Contents() {
  const { username, trouble, needs_link } = lichess.value ?? {};
  if (!playerToken.value) {
    return <p>Lichess needs a player’s link. Make one on the operator’s page, and open it here.</p>;
  }
  if (!lichess.value) return <p class="quiet">Opening…</p>;
  if (!username) return <Linking />;
  return (
    <>
      {needs_link && <p class="note">{trouble}</p>}
      {needs_link ? <Linking /> : <FindGame />}
      <p class="quiet">
        Linked as <bdi>{username}</bdi>. {!needs_link && trouble}
      </p>
      <ConfirmedButton
        label="Unlink"
        question="Unlink your Lichess account?"
        consequence="A game that is under way can then be played only on Lichess itself."
        confirmLabel="Unlink it"
        cancelLabel="Keep it"
        onConfirm={unlink}
      />
    </>
  );
}

export function LichessButton() {
  function close() {
    lichessDialogOpen.value = false;
    lichessRefusal.value = "";
  }
  return (
    <>
      <button
        type="button"
        class="large"
        aria-haspopup="dialog"
        onClick={() => (lichessDialogOpen.value = true)}
      >
        Play on Lichess
      </button>
      {lichessDialogOpen.value && (
        <Dialog title="Play on Lichess" closer="Close" onCancel={close}>
          <Alert text={lichessRefusal.value} />
          <Contents />
        </Dialog>
      )}
    </>
  );
}
