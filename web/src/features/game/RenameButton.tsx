import { useSignal } from "@preact/signals";
import { explain } from "../../api/client";
import type { Game } from "../../api/types";
import type { Side } from "../../lib/chess";
import { rename } from "../../state/myName";
import { Dialog } from "../../ui/Dialog";
import { FormEnd, NameField } from "../../ui/fields";
import { IconButton } from "../../ui/IconButton";

interface Props {
  game: Game;
  side: Side;
}

function RenameDialog({ game, side, onClose }: Props & { onClose(): void }) {
  const name = useSignal(game.names[side] ?? "");
  const problem = useSignal("");
  function save(event: Event) {
    event.preventDefault();
    rename(side, name.value).then(onClose, (error) => (problem.value = explain(error)));
  }
  return (
    <Dialog title="What are you called?" onCancel={onClose}>
      <form class="stack" onSubmit={save}>
        <NameField name={name} />
        <FormEnd problem={problem.value} submit="Save name" onCancel={onClose} />
      </form>
    </Dialog>
  );
}

export function RenameButton(props: Props) {
  const open = useSignal(false);
  return (
    <>
      <IconButton icon="edit" label="Your name" onClick={() => (open.value = true)} />
      {open.value && <RenameDialog {...props} onClose={() => (open.value = false)} />}
    </>
  );
}
