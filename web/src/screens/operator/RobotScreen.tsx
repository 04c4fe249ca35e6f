import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { Access } from "../../features/operator/Access";
import { Drawing } from "../../features/operator/Drawing";
import { FirstRun, isFirstRunStep } from "../../features/operator/FirstRun";
import { Games } from "../../features/operator/Games";
import { Health } from "../../features/operator/Health";
import { Jog } from "../../features/operator/Jog";
import { Attention, Live } from "../../features/operator/Live";
import { PieceEditor } from "../../features/operator/PieceEditor";
import { ProfileEditor } from "../../features/operator/ProfileEditor";
import type { Overview } from "../../features/operator/routes";
import { followRobot, hasBoard, overview } from "../../features/operator/state";
import { connection } from "../../state/game";
import { Choice } from "../../ui/Choice";

const TASKS = {
  "First run": FirstRun,
  Games,
  Jog,
  Pieces: PieceEditor,
  Profile: ProfileEditor,
  Access,
};
type Task = keyof typeof TASKS;
const NEED_A_BOARD = ["Games", "Pieces"];

const inUse = ({ game_id, verdicts }: Overview) =>
  game_id !== null || verdicts.some(({ errand, ok }) => errand === "calibrate" && ok);

function Tasks({ robot }: { robot: Overview }) {
  const task = useSignal<Task>(
    inUse(robot) && !isFirstRunStep(robot.errand) ? "Games" : "First run",
  );
  const options = Object.keys(TASKS)
    .filter((name) => hasBoard.value || !NEED_A_BOARD.includes(name))
    .map((name) => [name as Task, name] as const);
  const Shown = TASKS[task.value];
  const inChecklist = task.value === "First run" && isFirstRunStep(robot.errand);
  return (
    <div class="tasks stack">
      <Attention robot={robot} withQuestion={!inChecklist} />
      <Drawing robot={robot} />
      <Choice legend="Task" chosen={task} options={options} />
      <Shown robot={robot} />
    </div>
  );
}

export function RobotScreen() {
  useEffect(followRobot, []);
  const robot = overview.value;
  const back = (
    <a class="button" href="/operator">
      All robots
    </a>
  );
  if (connection.value === "unknown") {
    return (
      <div class="message card">
        <h1>There is no such robot</h1>
        {back}
      </div>
    );
  }
  if (!robot) return <p class="message quiet">Opening the robot’s page…</p>;
  return (
    <>
      <div class="title">
        <h1>Robot “{robot.name}”</h1>
        {back}
      </div>
      <div class="columns">
        <Tasks robot={robot} />
        <div class="stack">
          <Live robot={robot} />
          <Health robot={robot} />
        </div>
      </div>
    </>
  );
}
