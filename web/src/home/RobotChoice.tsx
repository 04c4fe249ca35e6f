import { anticipate, chosenRobot, robots } from "../state/lobby";
import { hostingToken } from "../state/operator";
import { Choice } from "../ui/Choice";
import { Option } from "../ui/Option";

export function RobotChoice() {
  if (!hostingToken.value) {
    return (
      <p class="quiet">
        Games started here have no robot. The operator’s link, printed when the server starts, adds
        it, and so does a host link.
      </p>
    );
  }
  if (robots.value.length === 0) return <p class="quiet">This server has no robot yet.</p>;
  const named = robots.value.map(
    ({ name, activity }) => [name, activity === "offline" ? `${name} (offline)` : name] as const,
  );
  return (
    <>
      <Choice legend="Robot" chosen={chosenRobot} options={[...named, ["", "No robot"]]} />
      {chosenRobot.value && (
        <Option
          label="Give the robot a head start"
          hint="It goes to a piece as soon as you choose it. Moves are quicker, but your opponent can see which piece you chose."
          on={anticipate}
        />
      )}
    </>
  );
}
