/** What there is to scan at this moment: the robot's Stop, the legal moves and the controls. */

import { orientation } from "../../../state/game";
import { openMoves } from "../../../state/moves";
import { shownPieces } from "../../../state/review";
import { moveBetween, select } from "../../../state/selection";
import { squareElement } from "../../../ui/squares";
import {
  activate,
  activeScope,
  controlsIn,
  faceOf,
  isStepper,
  nameOf,
  stopButton,
} from "../controls";
import { type Group, groupMoves, itemsOf, split } from "./grouping";

const MOST_CONTROLS = 8;

export interface ScanStop {
  /** Stays the same while the page is redrawn. */
  key: unknown;
  label: string;
  lit: (Element | null)[];
  /** The piece that is in the hand inside this group. */
  piece?: string;
  /** It is meant to be chosen several times in a row. */
  stepper?: boolean;
  members?: ScanStop[];
  act?(): void;
}

const unique = <T>(items: T[]) => [...new Set(items)];
const describePiece = (square: string) => `${shownPieces.value.get(square)?.role} ${square}`;

function moveStop(group: Group<string>, inHand = false): ScanStop {
  const paths = itemsOf(group);
  const origins = unique(paths.map((path) => path.slice(0, 2)));
  const targets = paths.map((path) => path.slice(2));
  const [from = "", to = ""] = [origins[0], targets[0]];
  const key = paths.join();
  if ("item" in group) {
    const act = () => {
      select(from);
      moveBetween(from, to);
    };
    const lit = (inHand ? [to] : [from, to]).map(squareElement);
    return { key, label: `${describePiece(from)} to ${to}`, lit, act };
  }
  const piece = origins.length === 1 ? from : undefined;
  return {
    key,
    piece,
    label: inHand ? `to ${targets.join(", ")}` : origins.map(describePiece).join(", "),
    lit: (inHand ? targets : origins).map(squareElement),
    members: group.members.map((member) => moveStop(member, Boolean(piece))),
  };
}

const controlStop = (control: HTMLElement): ScanStop => ({
  key: control,
  label: nameOf(control),
  lit: [faceOf(control)],
  stepper: isStepper(control),
  act: () => activate(control),
});

function bundle(
  members: ScanStop[],
  label = `${members[0]?.label} … ${members.at(-1)?.label}`,
): ScanStop {
  return { key: members[0]?.key, label, lit: members.flatMap(({ lit }) => lit), members };
}

function inRows(stops: ScanStop[]): ScanStop[] {
  const toStop = (group: Group<ScanStop>): ScanStop =>
    "item" in group ? group.item : bundle(group.members.map(toStop));
  return split(
    stops.map((item) => ({ item })),
    MOST_CONTROLS,
  ).map(toStop);
}

/** The outermost marked region inside `scope` that holds the control. */
const regionOf = (control: Element, scope: Element) =>
  [...scope.querySelectorAll("[data-scan-group]")].find((region) => region.contains(control));

function controlStops(controls: HTMLElement[], scope: Element): ScanStop[] {
  const owners = unique(controls.map((control) => regionOf(control, scope) ?? control));
  const stops = owners.flatMap((owner) => {
    const inside = controls.filter((control) => owner.contains(control));
    if (inside.length === 1) return inside.map(controlStop);
    const members = controlStops(inside, owner);
    if (owners.length === 1) return members;
    const title = owner.ariaLabel ?? owner.querySelector("legend, h2, h3")?.textContent;
    return { ...bundle(members, title ?? undefined), key: owner };
  });
  return inRows(stops);
}

export function stopButtonIfAny(): ScanStop[] {
  const button = stopButton();
  return button ? [controlStop(button)] : [];
}

/** What waits for an answer gets a stop of its own. It is a group, so one slip answers nothing. */
const urgentStops = (scope: Element): ScanStop[] =>
  [...scope.querySelectorAll<HTMLElement>("[data-scan-urgent]")].flatMap((notice) => {
    const members = controlsIn(notice).map(controlStop);
    return members.length > 0 ? { ...bundle(members, notice.dataset.scanUrgent), key: notice } : [];
  });

export function topStops(): ScanStop[] {
  const scope = activeScope();
  const controls = controlsIn(scope).filter(
    (control) => !control.matches("[data-scan-first], [data-scan-urgent] *, .access-bar *"),
  );
  const others = controlStops(controls, scope);
  if (!scope.querySelector("[data-square]"))
    return [...stopButtonIfAny(), ...urgentStops(scope), ...others];
  // Lighting them all would flash the whole page, and scroll the board away, on every round.
  const menu = { key: "menu", label: "Other controls", lit: [], members: others };
  const moves = groupMoves(openMoves.value, orientation.value).map((group) => moveStop(group));
  return [...stopButtonIfAny(), ...moves, ...urgentStops(scope), menu];
}
