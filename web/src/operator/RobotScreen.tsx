import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { connection } from "../state/game";
import { Choice } from "../ui/Choice";
import { Access } from "./Access";
import { Drawing } from "./Drawing";
import { FirstRun, isFirstRunStep } from "./FirstRun";
import { Games } from "./Games";
import { Health } from "./Health";
import { Jog } from "./Jog";
import { Attention, Live } from "./Live";
import { PieceEditor } from "./PieceEditor";
import { ProfileEditor } from "./ProfileEditor";
import type { Overview } from "./routes";
import { followRobot, hasBoard, overview } from "./state";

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
