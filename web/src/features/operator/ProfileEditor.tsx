import { signal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { FileButton } from "../../ui/FileButton";
import { Card } from "./Card";
import { routes } from "./routes";
import { attempt } from "./state";

const stored = signal("");

/** Unsaved changes outlast a look at another task. */
const draft = signal<string | null>(null);

async function load(): Promise<void> {
  stored.value = (await attempt(routes.profile())) ?? stored.value;
}

async function save(toml: Blob): Promise<void> {
  if ((await attempt(routes.setProfile(toml), "The profile is saved.")) === undefined) return;
  await load();
  draft.value = null;
}

export function ProfileEditor() {
  useEffect(() => void load(), []);
  const text = draft.value ?? stored.value;
  const untouched = draft.value === null;
  return (
    <Card title="Profile">
      <p class="quiet">
        The machine’s sizes and pins, with its calibration. The robot is sent any change that
        concerns it, and restarts.
      </p>
      <textarea
        aria-label="The profile, as TOML"
        rows={18}
        autocapitalize="off"
        spellcheck={false}
        value={text}
        onInput={(event) => (draft.value = event.currentTarget.value)}
      />
      <div class="row">
        <button
          type="button"
          class="primary"
          disabled={untouched}
          onClick={() => save(new Blob([text]))}
        >
          Save the profile
        </button>
        <button type="button" disabled={untouched} onClick={() => (draft.value = null)}>
          Undo changes
        </button>
        <FileButton label="Replace it with a file" onFile={save} />
      </div>
    </Card>
  );
}
