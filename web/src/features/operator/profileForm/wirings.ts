/** The usual ways to read 64 switches, and pins to suggest for each. */

import { type Answers, itemsOf } from "./answers";
import { FIRST_INPUT_ONLY_GPIO, type Tables } from "./tables";

export const WIRINGS = [
  { label: "Four 16-way multiplexers", select: 4, address: 4, input: 1 },
  { label: "A decoder and 8 columns", select: 0, address: 3, input: 8 },
  { label: "8 rows and 8 columns", select: 8, address: 0, input: 8 },
] as const;

export type Wiring = (typeof WIRINGS)[number];

/** The last five decide how the ESP32 boots, so they are suggested only when no other is left. */
const GPIOS = [
  39, 36, 35, 34, 16, 17, 18, 19, 21, 22, 23, 27, 13, 14, 4, 25, 26, 32, 33, 5, 15, 2, 12, 0,
];
/** Inputs choose first, because a switch on one of those five could stop it from booting. */
const ROLES = ["input", "address", "select"] as const;

export const wiringOf = (answers: Answers) =>
  WIRINGS.find((wiring) =>
    ROLES.every((role) => itemsOf(answers[`sensor.${role}_pins`]).length === wiring[role]),
  );

export function freePins({ magnet, motors, switches, held_pins, action_button }: Tables): number[] {
  const taken = [
    ...[magnet, action_button, ...switches].map((part) => part?.pin),
    ...motors.flatMap((motor) => Object.values(motor)),
    ...Object.values(held_pins ?? {}).flat(),
  ];
  return GPIOS.filter((gpio) => !taken.includes(gpio));
}

/** Where the free pins run out, a "?" stands for each that is still to be found. */
export function suggestedPins(wiring: Wiring, free: number[]): Answers {
  const suggested: Answers = {};
  let left = free;
  for (const role of ROLES) {
    const able = left.filter((gpio) => role === "input" || gpio < FIRST_INPUT_ONLY_GPIO);
    const chosen = able.slice(0, wiring[role]).sort((one, other) => one - other);
    const pins = Array.from({ length: wiring[role] }, (_, at) => chosen[at] ?? "?");
    suggested[`sensor.${role}_pins`] = pins.join(", ");
    left = left.filter((gpio) => !chosen.includes(gpio));
  }
  return suggested;
}
