/** What adding a robot needs, wherever its profile comes from. */

import { signal } from "@preact/signals";
import { Card } from "./Card";
import { FlashCommand } from "./FlashCommand";
import { type CreatedRobot, routes } from "./routes";
import { showOnce } from "./shownOnce";
import { attempt, operatorRefusal } from "./state";

const NAME = /^[a-z0-9][\w-]*$/i;
const NAME_RULE = "Letters from A to Z, digits, - and _, starting with a letter or a digit.";

export const newName = signal("board");
export const addedRobot = signal<CreatedRobot | undefined>(undefined);

/** The profile is the name of a built-in one, or TOML. */
export async function addRobot(profile: string | Blob): Promise<void> {
  const wanted = newName.value.trim();
  if (!NAME.test(wanted)) {
    operatorRefusal.value = `“${wanted}” cannot be a robot’s name. ${NAME_RULE}`;
    return;
  }
  // The second answer to a double press must not wipe out the token.
  addedRobot.value = (await attempt(routes.add(wanted, profile))) ?? addedRobot.value;
  showOnce("token", addedRobot.value?.token);
}

export function RobotNameField() {
  return (
    <label class="field">
      <span class="quiet">Name</span>
      <input
        type="text"
        maxLength={40}
        autocapitalize="off"
        value={newName.value}
        onInput={(event) => (newName.value = event.currentTarget.value)}
      />
    </label>
  );
}

export function NowFlash({ robot }: { robot: CreatedRobot }) {
  return (
    <Card title={`Now flash “${robot.name}”`}>
      <FlashCommand token={robot.token} />
      <p class="note">The token is shown only this once. If you lose it, renew it under Access.</p>
      <a class="button primary" href={`/operator/${robot.name}`} onClick={() => showOnce("token")}>
        Go on to the first run
      </a>
    </Card>
  );
}
