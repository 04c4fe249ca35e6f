import type { Game } from "../../api/types";
import { robots } from "../../state/hosting";
import { mayPutOnRobot, putOnRobot } from "../../state/robot";
import { describeDeparture } from "../../state/wording";

/** Where the game's robot has gone, and the way to put the game on one. */
export function OnTheBoard({ game }: { game: Game }) {
  const others = mayPutOnRobot.value
    ? robots.value.filter((it) => it.name !== game.robot?.name)
    : [];
  const left = !game.termination && game.robot_left;
  return (
    <>
      {left && <p class="note">{describeDeparture(left)}</p>}
      {others.length > 0 && (
        <div class="row" data-scan-group>
          {others.map(({ name }) => (
            <button key={name} type="button" onClick={() => putOnRobot(name)}>
              Put this game on {robots.value.length > 1 ? `“${name}”` : "the board"}
            </button>
          ))}
        </div>
      )}
    </>
  );
}
