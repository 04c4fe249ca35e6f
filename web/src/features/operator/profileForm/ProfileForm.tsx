import { useEffect, useRef } from "preact/hooks";
import { download } from "../../../lib/download";
import { ConfirmedButton } from "../../../ui/ConfirmedButton";
import { Choice } from "../../../ui/fields";
import { addedRobot, addRobot, NowFlash, newName, RobotNameField } from "../adding";
import { Card } from "../Card";
import { routes } from "../routes";
import { attempt, operatorRefusal } from "../state";
import { answersFrom, ownAnswers, start, startName, starts } from "./answers";
import { FitPanel } from "./FitPanel";
import { followAnswers, tables } from "./preview";
import { BoardQuestions, GantryQuestions, KINDS, StorageQuestions } from "./SizeQuestions";
import { MagnetQuestions, MotorQuestions, SensorQuestions } from "./WiringQuestions";
import "./profileForm.css";

export function ProfileForm({ onBack }: { onBack(): void }) {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    void attempt(routes.startingProfiles()).then((given) => (starts.value = given ?? []));
    return followAnswers();
  }, []);
  // A refusal was of the answers as they stood.
  useEffect(() => tables.subscribe(() => (operatorRefusal.value = "")), []);
  // The button that had the focus is gone, both when the form opens and when it is done.
  useEffect(() => heading.current?.focus(), [addedRobot.value]);
  return (
    <>
      <div class="title">
        <h1 ref={heading} tabIndex={-1} class="profile-form-title">
          Describe your machine
        </h1>
        <button type="button" class="button" onClick={onBack}>
          Back
        </button>
      </div>
      {addedRobot.value && <NowFlash robot={addedRobot.value} />}
      {!addedRobot.value && start.value && (
        <div class="profile-form">
          <FitPanel />
          <div class="stack questions">
            <Start />
            <GantryQuestions />
            <BoardQuestions />
            <StorageQuestions />
            <MotorQuestions />
            <MagnetQuestions />
            <SensorQuestions />
            <Finish />
          </div>
        </div>
      )}
    </>
  );
}

function Start() {
  const options = starts.value.map(({ name, tables }) => {
    const { "mechanism.kind": kind = "", "board.square_mm": square } = answersFrom(tables);
    return [name, `${name}\n${KINDS[kind]}, ${square}\u00a0mm`] as const;
  });
  return (
    <Card title="Start">
      <div class="starts">
        <Choice
          legend="The built-in machine nearest to yours, by its gantry and squares"
          chosen={startName}
          options={options}
        />
      </div>
      <p class="quiet">
        It fills in whatever you have not answered, and gives the speeds. This device keeps your
        answers.
      </p>
    </Card>
  );
}

/** It asks afresh, because the preview on the page may be a keystroke behind. */
async function withToml(purpose: "add" | "download", use: (toml: Blob) => unknown): Promise<void> {
  const answer = await attempt(routes.preview(tables.value));
  if (!answer) return;
  const [problem] = answer.problems;
  // A machine that does not fit yet can still be taken away as a file.
  if (answer.toml && (purpose === "download" || !problem)) use(new Blob([answer.toml]));
  else operatorRefusal.value = `Correct this first: ${problem?.text}.`;
}

function Finish() {
  function add(event: Event) {
    event.preventDefault();
    void withToml("add", addRobot);
  }
  const save = (toml: Blob) => download(toml, `${newName.value.trim() || "profile"}.toml`);
  return (
    <Card title="Add the robot">
      <form class="stack" onSubmit={add}>
        <RobotNameField />
        <div class="row">
          <button type="button" onClick={() => withToml("download", save)}>
            Download the TOML file
          </button>
          <button type="submit" class="primary">
            Add robot
          </button>
        </div>
      </form>
      <ConfirmedButton
        label="Clear my answers"
        question="Clear your answers?"
        consequence="The form goes back to those of the built-in machine."
        confirmLabel="Clear them"
        cancelLabel="Keep them"
        onConfirm={() => (ownAnswers.value = {})}
      />
    </Card>
  );
}
