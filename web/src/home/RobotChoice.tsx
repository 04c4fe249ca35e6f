import { anticipate, chosenRobot, robots } from "../state/lobby";
import { operatorKey } from "../state/operator";

export function RobotChoice() {
  if (!operatorKey.value) {
    return (
      <p class="quiet">
        Games started here have no robot. The operator’s link, printed when the server starts, adds
        it.
      </p>
    );
  }
  if (robots.value.length === 0) return <p class="quiet">This server has no robot yet.</p>;
  return (
    <>
      <label class="field">
        Robot
        <select
          value={chosenRobot.value}
          onChange={(event) => (chosenRobot.value = event.currentTarget.value)}
        >
          {robots.value.map(({ name, activity }) => (
            <option key={name} value={name}>
              {activity === "offline" ? `${name} (offline)` : name}
            </option>
          ))}
          <option value="">No robot</option>
        </select>
      </label>
      {chosenRobot.value && (
        <label class="option">
          <input
            type="checkbox"
            checked={anticipate.value}
            onChange={(event) => (anticipate.value = event.currentTarget.checked)}
          />
          <span>
            Give the robot a head start
            <small>
              It goes to a piece as soon as you choose it. Moves are quicker, but your opponent can
              see which piece you chose.
            </small>
          </span>
        </label>
      )}
    </>
  );
}
