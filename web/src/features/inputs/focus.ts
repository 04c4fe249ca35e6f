import { listen } from "../../lib/events";
import { activeScope } from "./controls";

const PLACES = ".card, section, dialog, main";

/** Whether no control has the focus, so that what has just appeared may take it. */
export const focusIsFree = () => document.activeElement?.matches(`body, ${PLACES}`) ?? true;

/**
 * When the focused control goes, the part of the page that held it takes the focus. Another
 * control would not do, because the next press would set it off.
 */
export function keepFocus(): () => void {
  let focused: Element | undefined;
  let places: HTMLElement[] = [];

  function note({ target }: FocusEvent) {
    if (!(target instanceof HTMLElement)) return;
    focused = target;
    places = [];
    for (let above = target.parentElement; above; above = above.parentElement) {
      if (above.matches(PLACES)) places.push(above);
    }
  }

  function restore() {
    const gone = focused && (!focused.isConnected || focused.matches(":disabled"));
    if (!gone || ![document.body, focused].includes(document.activeElement ?? undefined)) return;
    const place = places.find((each) => activeScope().contains(each));
    if (place && !place.hasAttribute("tabindex")) place.tabIndex = -1;
    place?.focus({ preventScroll: true });
  }

  const changes = new MutationObserver(restore);
  changes.observe(document.body, { subtree: true, childList: true, attributeFilter: ["disabled"] });
  const stopListening = listen({ focusin: note });
  return () => {
    changes.disconnect();
    stopListening();
  };
}
