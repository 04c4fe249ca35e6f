import { signal } from "@preact/signals";
import { api } from "../api/client";
import { remembered } from "./remembered";

export const LEVELS = [1, 2, 3, 4, 5, 6, 7, 8];

export const level = remembered("level", 2);

/** Taken to be so until the server says otherwise; it would refuse the game in any case. */
export const hasEngine = signal(true);

export function askForEngine(): void {
  api.computer().then(
    ({ available }) => (hasEngine.value = available),
    (error) => console.warn("Could not ask for the engine", error),
  );
}
