import type { Robot } from "../api/types";
import { roleOf, sideOf } from "../board/names";
import { connection } from "../state/game";
import { Glass } from "./Glass";
import { Question } from "./Question";

export const ACTIVITIES: Record<Robot["activity"], string> = {
  offline: "Not connected. It will catch up.",
  homing: "Finding its home corner",
  moving: "Moving the pieces",
  idle: "Catching up",
  reading: "Reading the board",
  asking: "Waiting for an answer",
  stopped: "Stopped",
};

function describe({ activity, in_sync }: Robot): string {
  if (connection.value !== "live") return "No news while you are offline";
  return activity === "idle" && in_sync ? "Pieces are in place" : ACTIVITIES[activity];
}

export function RobotPanel({ robot }: { robot: Robot }) {
  return (
    <section class="robot card" aria-labelledby="robot" data-scan-group>
      <div class="robot-heading">
        <h2 id="robot">Robot “{robot.name}”</h2>
        <p
          class="activity"
          data-activity={connection.value === "live" ? robot.activity : "offline"}
        >
          {describe(robot)}
        </p>
      </div>
      {robot.question && <Question question={robot.question} />}
      <Glass robot={robot} />
      {robot.stand_ins.map(({ square, piece, stands_for }) => (
        <p key={square} class="note">
          The {sideOf(piece)} {roleOf(piece)} on {square} stands in for a {sideOf(stands_for)}{" "}
          {roleOf(stands_for)}.
        </p>
      ))}
    </section>
  );
}
