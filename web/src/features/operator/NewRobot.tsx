import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { FileButton } from "../../ui/FileButton";
import { Choice } from "../../ui/fields";
import { Card } from "./Card";
import { FlashCommand } from "./FlashCommand";
import { type BuiltInProfiles, type CreatedRobot, routes } from "./routes";
import { showOnce } from "./shownOnce";
import { attempt, operatorRefusal } from "./state";

const NAME = /^[a-z0-9][\w-]*$/i;
const NAME_RULE = "Letters from A to Z, digits, - and _, starting with a letter or a digit.";

const labelled = (profile: string | File) =>
  [profile, profile instanceof File ? profile.name : profile] as const;

export function NewRobot({ onAdded }: { onAdded(): void }) {
  const name = useSignal("board");
  const builtIn = useSignal<BuiltInProfiles | undefined>(undefined);
  const profile = useSignal<string | File>("reference");
  const added = useSignal<CreatedRobot | undefined>(undefined);
  useEffect(() => {
    void attempt(routes.profiles()).then((names) => (builtIn.value = names));
  }, []);

  async function add(event: Event) {
    event.preventDefault();
    const wanted = name.value.trim();
    if (!NAME.test(wanted)) {
      operatorRefusal.value = `“${wanted}” cannot be a robot’s name. ${NAME_RULE}`;
      return;
    }
    // The second answer to a double press must not wipe out the token.
    added.value = (await attempt(routes.add(wanted, profile.value))) ?? added.value;
    showOnce("token", added.value?.token);
    onAdded();
  }

  if (added.value) {
    return (
      <Card title={`Now flash “${added.value.name}”`}>
        <FlashCommand token={added.value.token} />
        <p class="note">
          The token is shown only this once. If you lose it, renew it under Access.
        </p>
        <a
          class="button primary"
          href={`/operator/${added.value.name}`}
          onClick={() => showOnce("token")}
        >
          Go on to the first run
        </a>
      </Card>
    );
  }
  const kinds = {
    "Plays chess": builtIn.value?.chess,
    "Only draws": builtIn.value?.drawing,
    "Your own": profile.value instanceof File ? [profile.value] : [],
  };
  return (
    <Card title="Add a robot">
      <form class="add-robot stack" onSubmit={add}>
        <label class="field">
          <span class="quiet">Name</span>
          <input
            type="text"
            maxLength={40}
            autocapitalize="off"
            value={name.value}
            onInput={(event) => (name.value = event.currentTarget.value)}
          />
        </label>
        <p>Its profile gives the machine’s sizes and pins.</p>
        {Object.entries(kinds).map(([legend, profiles]) =>
          profiles?.length ? (
            <Choice
              key={legend}
              legend={legend}
              chosen={profile}
              options={profiles.map(labelled)}
            />
          ) : null,
        )}
        <div class="row">
          <FileButton label="Choose a TOML file" onFile={(file) => (profile.value = file)} />
          <button type="submit" class="primary">
            Add robot
          </button>
        </div>
      </form>
    </Card>
  );
}
