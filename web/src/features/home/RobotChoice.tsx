import { hostingToken } from "../../state/hosting";
import { byHand, chosenRobot, robots } from "../../state/lobby";
import { Choice } from "../../ui/fields";

const BY_HAND = [
  ["nobody", "Nobody"],
  ["white", "White"],
  ["black", "Black"],
  ["both", "Both"],
] as const;

export function RobotChoice() {
  if (!hostingToken.value) {
    return (
      <p class="quiet">
        Games started here have no robot. The operator’s link, printed when the server starts, adds
        it, and so does a host link.
      </p>
    );
  }
  if (robots.value.length === 0) return <p class="quiet">No robot here plays chess yet.</p>;
  const named = robots.value.map(
    ({ name, activity }) => [name, activity === "offline" ? `${name} (offline)` : name] as const,
  );
  return (
    <>
      <Choice legend="Robot" chosen={chosenRobot} options={[...named, ["", "No robot"]]} />
      {chosenRobot.value && (
        <Choice legend="At the board, moving the real pieces" chosen={byHand} options={BY_HAND} />
      )}
    </>
  );
}
