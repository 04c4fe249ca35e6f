import { computed, signal } from "@preact/signals";
import { isWrongToken } from "../../api/client";
import { followEvents } from "../../api/stream";
import { robotName } from "../../state/address";
import { notice } from "../../state/announcer";
import { failureNotice } from "../../state/failure";
import { connection } from "../../state/game";
import { operatorKey } from "../../state/hosting";
import { operatorControl } from "../../state/robot";
import { machine, showTable } from "../../state/table";
import { type Overview, robotPath, routes } from "./routes";

export const overview = signal<Overview | null>(null);

export const hasBoard = computed(() => machine.value?.square_mm !== 0);

/** Why the last thing that the operator asked for did not happen. */
export const operatorRefusal = failureNotice();

/** Gives the answer, or `undefined` if the operator has been told why not. */
export async function attempt<T>(asked: Promise<T>, success = ""): Promise<T | undefined> {
  operatorRefusal.value = "";
  try {
    const answer = await asked;
    if (success) notice.value = success;
    return answer;
  } catch (error) {
    if (isWrongToken(error)) operatorKey.value = "";
    operatorRefusal.report(error);
  }
}

export function followRobot(): void {
  operatorControl.value = {
    stop: () => attempt(routes.command("stop")),
    resume: () => attempt(routes.command("resume")),
  };
  followEvents<Overview>(`${robotPath(robotName())}/events`, {
    token: () => operatorKey.value,
    wrongToken() {
      operatorKey.value = "";
      location.reload();
    },
    connection(value) {
      connection.value = value;
      if (value === "live") operatorRefusal.serverIsBack();
      if (value === "unknown") operatorControl.value = null;
    },
    state: (value) => (overview.value = value),
    machine: (value) => (machine.value = value),
    table: showTable,
  });
}
