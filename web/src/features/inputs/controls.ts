/** The page's controls, found in the document so that every input can work any screen. */

const CONTROL = "button, a[href], summary, input[type=radio], input[type=checkbox]";

export const topDialog = () => [...document.querySelectorAll("dialog:modal")].at(-1);

/** All that is not inert. */
export const activeScope = () => topDialog() ?? document.body;

const usable = (control: Element) => !control.matches(":disabled") && control.checkVisibility();

/** Squares and the moves in the list are not among them: like Tab, a switch or a name skips those. */
export const controlsIn = (scope: Element) =>
  [...scope.querySelectorAll<HTMLElement>(CONTROL)].filter(
    (control) => !control.matches("[data-square], .move") && usable(control),
  );

/** The control that a press on this element works. */
export function controlAt(target: EventTarget | null): HTMLElement | undefined {
  if (!(target instanceof Element)) return;
  const control = target.closest<HTMLElement>(CONTROL) ?? target.closest("label")?.control;
  if (control?.matches(CONTROL) && usable(control)) return control;
}

export const isStop = (control: Element) => control.matches("[data-scan-first]");

export const stopButton = () => controlsIn(activeScope()).find(isStop);

/** Such as "more" or "step back", which are meant to be pressed several times in a row. */
export const isStepper = (control: Element) =>
  control.closest("[data-stepper], [data-repeat]") !== null;

/** What a person sees of a control: for a radio or a checkbox, its whole label. */
export const faceOf = (control: HTMLElement) => control.closest("label") ?? control;

/** A control's name, as it is shown and said. */
export function nameOf(control: HTMLElement): string {
  const face = (control as HTMLInputElement).labels?.[0] ?? control;
  return control.ariaLabel ?? face.textContent.trim();
}

export const isTextField = (target: EventTarget | null) =>
  target instanceof Element && target.matches("input, textarea") && !target.matches(CONTROL);

export function activate(control: HTMLElement): void {
  control.focus({ preventScroll: true });
  control.click();
}
