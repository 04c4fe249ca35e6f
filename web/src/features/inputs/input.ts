import type { ComponentType } from "preact";

/** A way of working the page. It takes effect once it is listed in `registry.ts`. */
export interface Input {
  /** It starts and stops as the signals that this reads change. Without this it is always on. */
  isOn?(): boolean;
  /** Returns its undoing. */
  start(): () => void;
  /** Its section of the settings dialog. */
  Settings?: ComponentType;
}
