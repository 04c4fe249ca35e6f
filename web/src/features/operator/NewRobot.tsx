import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { FileButton } from "../../ui/FileButton";
import { Choice } from "../../ui/fields";
import { addedRobot, addRobot, NowFlash, RobotNameField } from "./adding";
import { Card } from "./Card";
import { type BuiltInProfiles, routes } from "./routes";
import { attempt } from "./state";

const labelled = (profile: string | File) =>
  [profile, profile instanceof File ? profile.name : profile] as const;

export function NewRobot({ onAdded, onDescribe }: { onAdded(): void; onDescribe(): void }) {
  const builtIn = useSignal<BuiltInProfiles | undefined>(undefined);
  const profile = useSignal<string | File>("reference");
  useEffect(() => {
    void attempt(routes.profiles()).then((names) => (builtIn.value = names));
  }, []);

  async function add(event: Event) {
    event.preventDefault();
    await addRobot(profile.value);
    onAdded();
  }

  if (addedRobot.value) return <NowFlash robot={addedRobot.value} />;
  const kinds = {
    "Plays chess": builtIn.value?.chess,
    "Only draws": builtIn.value?.drawing,
    "Your own": profile.value instanceof File ? [profile.value] : [],
  };
  return (
    <Card title="Add a robot">
      <form class="add-robot stack" onSubmit={add}>
        <RobotNameField />
        <p>Its profile gives the machine’s sizes and pins.</p>
        <button type="button" onClick={onDescribe}>
          Describe your own machine
        </button>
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
