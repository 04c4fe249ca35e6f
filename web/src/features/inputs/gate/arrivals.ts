/** When each control came to the place where it is now. */

import { listen } from "../../../lib/events";
import { overlap, pxBetween } from "../../../lib/spots";
import { activeScope, controlsIn, faceOf } from "../controls";

/** After a smaller shift, a press that was aimed at a control still lands on it. */
const LEAST_MOVE_PX = 16;

export interface Arrival {
  box: DOMRect;
  atMs: number;
  /** News brought it, and not something that the player did. */
  unasked: boolean;
}

let known = new Map<HTMLElement, Arrival>();

export const arrivals = (): ReadonlyMap<HTMLElement, Arrival> => known;

/** The moves of the list count as one control, because most of them are scrolled out of sight. */
export const wholeOf = (control: HTMLElement) => control.closest<HTMLElement>(".moves") ?? control;

/** A stray tap on a text box would raise a keyboard over the page. */
const targetsIn = (scope: Element) => [
  ...controlsIn(scope),
  ...scope.querySelectorAll<HTMLElement>(".moves, input, textarea"),
];

const boxOf = (control: HTMLElement) => faceOf(control).getBoundingClientRect();

function noteArrivals(asked: boolean): void {
  const before = known;
  const newScreen = ![...before.keys()].some((control) => control.closest("main, dialog"));
  const arrival = { atMs: performance.now(), unasked: !asked && !newScreen };
  const gone = [...before].flatMap(([control, { box }]) => (control.isConnected ? [] : box));
  known = new Map();
  for (const control of targetsIn(activeScope())) {
    const [was, box] = [before.get(control), boxOf(control)];
    const stayed = was && pxBetween(was.box, box) < LEAST_MOVE_PX;
    const uncovered = gone.some((cover) => overlap(cover, box));
    known.set(control, stayed && !uncovered ? was : { ...arrival, box });
  }
}

/** Whoever scrolls or turns the screen knows that everything on it moves. */
function followView(): void {
  for (const [control, arrival] of known) arrival.box = boxOf(control);
}

export function watchArrivals(onChange: () => void): () => void {
  let acting = false;
  // The page is redrawn before any timer runs.
  function act() {
    acting = true;
    setTimeout(() => (acting = false));
  }
  const changes = new MutationObserver(() => {
    noteArrivals(acting);
    onChange();
  });
  changes.observe(document.body, {
    subtree: true,
    childList: true,
    characterData: true,
    attributeFilter: ["open", "disabled"],
  });
  noteArrivals(true);
  const stopListening = listen({
    click: act,
    keydown: act,
    pointerup: act,
    scroll: followView,
    resize: followView,
  });
  return () => {
    changes.disconnect();
    stopListening();
  };
}
