import { FIELDS, KEY_NAMES, type KeyName, type Settings } from "../../state/settingsSchema";

export type Bindable = KeyName | "nextSwitch";

/**
 * The changes that give an action this key or button, or else why it cannot have it. `chosenBy` is
 * the key that asked for the change, which may be the only one that the player has.
 */
export function rebind(
  now: Settings,
  name: Bindable,
  press: string,
  chosenBy: string | undefined,
): Partial<Settings> | string {
  const isKey = name !== "nextSwitch";
  if (isKey && /^(Mouse|Pad)\d/.test(press)) return "Only a key can be used for that.";
  const rival = KEY_NAMES.find((other) => other !== name && now[other] === press);
  if (rival === "keyStop") return `${press} stops the robot. Choose another key.`;
  const isSwitch = now.switches !== "off" && [now.nextSwitch, chosenBy].includes(press);
  if (!FIELDS[name].read(press) || (name === "keyStop" && (rival || isSwitch))) {
    return `The page needs ${press}. Choose another key.`;
  }
  // A key that is in use changes places, so that no action is left without one.
  return { ...(isKey && rival && { [rival]: now[name] }), [name]: press };
}
