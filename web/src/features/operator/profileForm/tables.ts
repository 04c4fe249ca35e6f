/** Turns the answers into a profile's tables. It judges nothing: that is for the server. */

import { type Answers, itemsOf, PIECE_KINDS } from "./answers";

export const FIRST_INPUT_ONLY_GPIO = 34;

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)$/;

/** What is no number goes as it was typed, for the server to quote. */
export function numberOrText(typed = ""): number | string {
  const text = typed.trim().replace(",", ".").replace("−", "-");
  return DECIMAL.test(text) ? Number(text) : typed;
}

/** What the form does not ask, such as the speeds, comes from the starting profile. */
export function tablesFrom(answers: Answers, start: Record<string, unknown>) {
  const number = (key: string) => numberOrText(answers[key]);
  const pair = (key: string) => [number(`${key}.0`), number(`${key}.1`)];
  const pins = (key: string) => itemsOf(answers[key]).map((pin) => numberOrText(pin));
  const levels = (table: string) => ({
    inverted: answers[`${table}.inverted`] === "true",
    pull_up: answers[`${table}.pull_up`] === "true",
  });
  const inherited = (table: string) => start[table] as object;

  const bases = PIECE_KINDS.map((kind) => [kind, number(`pieces.bases_mm.${kind}`)]);
  const hasBin = answers["storage.overflow"] === "bin";
  const hasServo = answers["magnet.kind"] === "servo";
  const sensors: Record<string, object> = {
    ir: { pin: number("sensor.pin"), offset_mm: pair("sensor.offset_mm") },
    matrix: {
      select_pins: pins("sensor.select_pins"),
      address_pins: pins("sensor.address_pins"),
      input_pins: pins("sensor.input_pins"),
      ...levels("sensor"),
    },
  };
  const sensorKind = answers["sensor.kind"] ?? "";
  const enablePin = (motor: number) =>
    number(`motors.${answers.enable === "shared" ? 0 : motor}.enable_pin`);
  const held = { high: pins("held_pins.high"), low: pins("held_pins.low") };
  const button = number("action_button.pin");

  return {
    board: {
      ...inherited("board"),
      square_mm: number("board.square_mm"),
      a1_mm: pair("board.a1_mm"),
    },
    storage: {
      sides: itemsOf(answers["storage.sides"]),
      overflow: answers["storage.overflow"],
      bin_mm: hasBin ? pair("storage.bin_mm") : undefined,
    },
    pieces: {
      ...inherited("pieces"),
      base_mm: answers.widths === "each" ? undefined : number("pieces.base_mm"),
      bases_mm: answers.widths === "each" ? Object.fromEntries(bases) : undefined,
    },
    mechanism: {
      ...inherited("mechanism"),
      kind: answers["mechanism.kind"],
      home: answers["mechanism.home"],
      step_mm: number("mechanism.step_mm"),
      travel_mm: pair("mechanism.travel_mm"),
    },
    magnet: {
      ...inherited("magnet"),
      kind: answers["magnet.kind"],
      pin: number("magnet.pin"),
      settle_ms: number("magnet.settle_ms"),
      ...(hasServo
        ? { up_us: number("magnet.up_us"), down_us: number("magnet.down_us") }
        : { up_us: undefined, down_us: undefined, max_on_s: number("magnet.max_on_s") }),
    },
    sensor: { kind: sensorKind, ...sensors[sensorKind] },
    motors: [0, 1].map((motor) => ({
      step_pin: number(`motors.${motor}.step_pin`),
      dir_pin: number(`motors.${motor}.dir_pin`),
      enable_pin: answers.enable === "none" ? undefined : enablePin(motor),
    })),
    // One answer serves both switches.
    switches: [0, 1].map((at) => ({ pin: number(`switches.${at}.pin`), ...levels("switches.0") })),
    held_pins: held.high.length + held.low.length > 0 ? held : undefined,
    action_button: answers["action_button.pin"]?.trim()
      ? { pin: button, pull_up: Number(button) < FIRST_INPUT_ONLY_GPIO }
      : undefined,
  };
}

export type Tables = ReturnType<typeof tablesFrom>;
