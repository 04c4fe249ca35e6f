/** Every setting, its default and what it may be. Storage and links are both read through here. */

interface Field<T> {
  initial: T;
  /** The value that a text stands for, if it is allowed. */
  read(text: string): T | undefined;
}

const flag = (initial: boolean): Field<boolean> => ({
  initial,
  read: (text) => (text === "true" || text === "false" ? text === "true" : undefined),
});

const choice = <const T extends string>(initial: T, ...others: T[]): Field<T> => ({
  initial,
  read: (text) => [initial, ...others].find((option) => option === text),
});

const amount = (initial: number, min: number, max: number, step: number) => ({
  initial,
  min,
  max,
  step,
  read: (text: string) => (/^\d+$/.test(text) && +text >= min && +text <= max ? +text : undefined),
});

/** A key, mouse button or gamepad button, as `features/inputs/presses.ts` names it. */
const press = (initial: string): Field<string> => ({
  initial,
  read: (text) => (/^(\S|[A-Z]\w{1,23})$/u.test(text) && text !== "Tab" ? text : undefined),
});

/** Every control, dialog, list and text box needs these. */
const PAGE_KEYS = /^(Enter|Space|Escape|Backspace|Delete|Home|End|Page\w+|Arrow\w+)$/;

/** The key that stops the robot is taken before anything else sees it. */
const stopKey = (initial: string): Field<string> => ({
  initial,
  read: (text) => (PAGE_KEYS.test(text) ? undefined : press(initial).read(text)),
});

export const FIELDS = {
  theme: choice("auto", "light", "dark", "contrast"),
  reducedMotion: flag(false),
  sounds: flag(true),
  speak: flag(false),
  pointer: choice("both", "click", "drag"),
  oneClick: flag(false),
  confirm: flag(false),
  repeatMs: amount(0, 0, 3000, 250),
  slipPx: amount(0, 0, 100, 10),
  switches: choice("off", "one", "two"),
  scanMs: amount(1200, 200, 6000, 200),
  nextSwitch: press("Space"),
  dwell: flag(false),
  dwellMs: amount(1000, 400, 4000, 200),
  voice: flag(false),
  keyUp: press("ArrowUp"),
  keyDown: press("ArrowDown"),
  keyLeft: press("ArrowLeft"),
  keyRight: press("ArrowRight"),
  keyChoose: press("Enter"),
  keyCancel: press("Escape"),
  keyType: press("M"),
  keyLast: press("L"),
  keyClocks: press("C"),
  keyRank: press("R"),
  keyFile: press("F"),
  keyStop: stopKey("F2"),
};

export type Name = keyof typeof FIELDS;
export type Settings = { [N in Name]: (typeof FIELDS)[N]["initial"] };
export type NameOf<T> = { [N in Name]: Settings[N] extends T ? N : never }[Name];
export type KeyName = Extract<Name, `key${string}`>;

const NAMES = Object.keys(FIELDS) as Name[];
export const KEY_NAMES = NAMES.filter((name): name is KeyName => name.startsWith("key"));

/** Whatever is missing or not allowed takes its default; `refused` names the latter. */
export function readSettings(given: Record<string, unknown>) {
  const refused = Object.keys(given).filter(
    (name) =>
      !Object.hasOwn(FIELDS, name) || FIELDS[name as Name].read(String(given[name])) === undefined,
  );
  const entries = NAMES.map((name) => {
    const { read, initial } = FIELDS[name];
    return [name, read(String(given[name])) ?? initial];
  });
  return { values: Object.fromEntries(entries) as Settings, refused };
}

export function changedSettings(values: Settings): Record<string, string> {
  const changed = NAMES.filter((name) => values[name] !== FIELDS[name].initial);
  return Object.fromEntries(changed.map((name) => [name, String(values[name])]));
}
