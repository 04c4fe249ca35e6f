import { useEffect, useRef } from "preact/hooks";
import { announce } from "../../state/announcer";
import { table } from "../../state/table";
import { ConfirmedButton } from "../../ui/ConfirmedButton";
import { Prose } from "../../ui/messages";
import { Question } from "../robot/Question";
import { Card } from "./Card";
import { NewGameLink } from "./Games";
import { answer } from "./LiveView";
import { type Overview, routes } from "./routes";
import { attempt, hasBoard } from "./state";

const STEPS = [
  ["check_switches", "Switches", "Check switches", "You press each limit switch in turn."],
  ["check_motors", "Motors", "Check motors", "Each moves a little, and you say which way."],
  ["check_magnet", "Magnet", "Check magnet", "It is switched once, and you say what it did."],
  ["check_sensor", "Sensor", "Check sensor", "It looks at the bare glass, then at a piece."],
  ["home", "Home", "Find home", "Clear the glass. The carriage drives to its switches."],
  ["calibrate", "Calibration", "Calibrate", "The sensor finds the board by its four rooks."],
].map(([kind = "", title, action = "", about]) => ({ kind, title, action, about }));
const NEED_A_SENSOR = ["check_sensor", "calibrate"];
const ABOUT_A_MATRIX: Record<string, string> = {
  check_sensor: "It reads the bare board, then two pieces.",
  calibrate: "It slides one pawn over every square, to learn which switch is where.",
};

type Step = (typeof STEPS)[number] & { number: number };

export const isFirstRunStep = (errand: string | null) => STEPS.some(({ kind }) => kind === errand);

const verdictOn = (robot: Overview, step: Step) =>
  robot.verdicts.find(({ errand }) => errand === step.kind);

interface Props {
  robot: Overview;
  step: Step;
  next: boolean;
}

function StartButton({ robot, step, next }: Props) {
  const start = () => attempt(routes.errand(step.kind));
  if (robot.game_id && step.kind !== "home") {
    return (
      <ConfirmedButton
        label={step.action}
        question="Take the robot off its game?"
        consequence="This step disturbs the pieces. The game goes on, on the screens alone."
        confirmLabel="Take it off"
        cancelLabel="Cancel"
        onConfirm={start}
      />
    );
  }
  return (
    <button type="button" class={next ? "primary" : undefined} onClick={start}>
      {step.action}
    </button>
  );
}

function Item({ robot, step, next }: Props) {
  const running = robot.errand === step.kind;
  const verdict = running ? undefined : verdictOn(robot, step);
  const [state, mark] = verdict
    ? verdict.ok
      ? ["Passed", "✓"]
      : ["Not passed", "!"]
    : ["", step.number];
  const item = useRef<HTMLLIElement>(null);
  const wasRunning = useRef(running);
  useEffect(() => {
    if (wasRunning.current && verdict) {
      announce(`${state}. ${verdict.text}`);
      // The last answer's button has gone, and the focus with it.
      if (document.activeElement === document.body) item.current?.focus();
    }
    wasRunning.current = running;
  }, [running]);
  return (
    <li
      ref={item}
      tabIndex={-1}
      data-passed={verdict?.ok}
      aria-current={running || next ? "step" : undefined}
    >
      <span class="mark" role="img" aria-label={state || `Step ${step.number}`}>
        {mark}
      </span>
      <div class="words">
        <h3>{step.title}</h3>
        {verdict ? <Prose text={verdict.text} /> : <p class="quiet">{step.about}</p>}
      </div>
      {!robot.errand && <StartButton robot={robot} step={step} next={next} />}
      {running && (
        <div class="running stack">
          {robot.question ? (
            <Question question={robot.question} onAnswer={answer} />
          ) : (
            <p class="note">The robot is at work. Keep your hands clear.</p>
          )}
          <button type="button" onClick={() => attempt(routes.command("cancel"))}>
            Cancel this step
          </button>
        </div>
      )}
    </li>
  );
}

export function FirstRun({ robot }: { robot: Overview }) {
  const sensor = hasBoard.value ? robot.sensor : "none";
  const steps = STEPS.filter(({ kind }) => sensor !== "none" || !NEED_A_SENSOR.includes(kind)).map(
    (step, at) => ({
      ...step,
      about: (sensor === "matrix" && ABOUT_A_MATRIX[step.kind]) || step.about,
      number: at + 1,
    }),
  );
  const next = steps.find((step) => !verdictOn(robot, step)?.ok);
  return (
    <Card title="First run">
      <p class="quiet">Take these in order. Each says what to change if it does not pass.</p>
      {table.value?.simulated && (
        <p class="note">
          A simulated helper does what each step asks for by hand. You only answer.
        </p>
      )}
      <ol class="checklist">
        {steps.map((step) => (
          <Item key={step.kind} robot={robot} step={step} next={step === next && !robot.errand} />
        ))}
      </ol>
      {!next && !robot.errand && hasBoard.value && <NewGameLink robot={robot} />}
    </Card>
  );
}
