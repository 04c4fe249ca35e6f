type Handlers = { [Type in keyof WindowEventMap]?: (event: WindowEventMap[Type]) => void };

/** Hear events before anything in the page does. Returns its undoing. */
export function listen(handlers: Handlers): () => void {
  const stop = new AbortController();
  for (const [type, handler] of Object.entries(handlers)) {
    const options = { capture: true, passive: false, signal: stop.signal };
    addEventListener(type, handler as EventListener, options);
  }
  return () => stop.abort();
}

export function swallow(event: Event): void {
  if (event.cancelable) event.preventDefault();
  event.stopImmediatePropagation();
}

export const undoAll = (undoings: (() => void)[]) => () => {
  for (const undo of undoings) undo();
};
