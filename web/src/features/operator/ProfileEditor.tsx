import { signal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { ConfirmedButton } from "../../ui/ConfirmedButton";
import { FileButton } from "../../ui/FileButton";
import { Card } from "./Card";
import { type Overview, type ProfileText, routes } from "./routes";
import { attempt } from "./state";

const stored = signal<ProfileText | null>(null);

/** Unsaved changes, with the mark of what they began from. They outlast a look at another task. */
const draft = signal<ProfileText | null>(null);

async function load(): Promise<void> {
  stored.value = (await routes.profile().catch(() => null)) ?? stored.value;
}

async function save(toml: Blob, edited?: string): Promise<void> {
  const saving = routes.setProfile(toml, edited);
  if ((await attempt(saving, "The profile is saved.")) === undefined) return;
  await load();
  draft.value = null;
}

export function ProfileEditor({ robot }: { robot: Overview }) {
  useEffect(() => void load(), [robot.profile_mark]);
  const shown = draft.value ?? stored.value;
  if (!shown) return null;
  const untouched = draft.value === null;
  const stale = !untouched && shown.mark !== robot.profile_mark;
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
        value={shown.toml}
        onInput={(event) => (draft.value = { ...shown, toml: event.currentTarget.value })}
      />
      {stale && (
        <p class="note" role="status">
          The robot’s profile has changed since you began, as it does in a calibration. Choose Undo
          changes to see it, and make yours again.
        </p>
      )}
      <div class="row">
        {stale ? (
          <ConfirmedButton
            label="Save the profile"
            question="Save over the newer profile?"
            consequence="What has changed since you began is lost, with any calibration."
            confirmLabel="Save over it"
            cancelLabel="Cancel"
            onConfirm={() => save(new Blob([shown.toml]))}
          />
        ) : (
          <button
            type="button"
            class="primary"
            disabled={untouched}
            onClick={() => save(new Blob([shown.toml]), shown.mark)}
          >
            Save the profile
          </button>
        )}
        <button type="button" disabled={untouched} onClick={() => (draft.value = null)}>
          Undo changes
        </button>
        <FileButton label="Replace it with a file" onFile={save} />
      </div>
    </Card>
  );
}
