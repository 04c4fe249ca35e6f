import { computed, signal } from "@preact/signals";
import { resumeRobot, robotToken, stopRobot } from "../state/actions";
import { game } from "../state/game";

interface Control {
  stop(): void;
  resume(): void;
}

/** Set by the operator's page, which reaches its robot without a game. */
export const operatorControl = signal<Control | null>(null);

/** How this tab stops and resumes the robot in view, if it may. */
export const robotControl = computed<Control | null>(() =>
  game.value?.robot && robotToken.value
    ? { stop: stopRobot, resume: resumeRobot }
    : operatorControl.value,
);
