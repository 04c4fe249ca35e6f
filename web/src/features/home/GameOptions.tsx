import type { ClockControl } from "../../api/types";
import { anticipate, chosenRobot } from "../../state/lobby";
import { myName } from "../../state/myName";
import * as clock from "../../state/timeControl";
import { type Closable, Dialog, DialogButton } from "../../ui/Dialog";
import { Checkbox, Choice, NameField } from "../../ui/fields";

const MINUTES = [5, 10, 15, 30, 60];
const INCREMENTS_S = [0, 3, 5, 10, 30, 60];

// Black's choices bear its name, so that a voice can tell them from White's.
const times = (minutes: number[], whose = "") =>
  minutes.map((n) => [n, `${whose}${n} min`] as const);
const extras = (whose = "") => INCREMENTS_S.map((n) => [n, `${whose}+${n} s`] as const);

function summary(control: ClockControl | null): string {
  if (!control) return "No clock";
  const [white, black] = [control.white, control.black].map(
    ({ initial_s, increment_s }) => `${initial_s / 60} min + ${increment_s} s`,
  );
  return white === black ? `${white} each` : `White ${white}, Black ${black}`;
}

function ClockDetails() {
  return (
    <>
      <Choice legend="Added after each move" chosen={clock.incrementS} options={extras()} />
      <Checkbox
        label="Different time for Black"
        hint="For when one player needs longer to make a move."
        on={clock.unequal}
      />
      {clock.unequal.value && (
        <>
          <Choice
            legend="Black’s clock"
            chosen={clock.blackMinutes}
            options={times([...MINUTES, 120], "Black ")}
          />
          <Choice
            legend="Added after Black’s moves"
            chosen={clock.blackIncrementS}
            options={extras("Black ")}
          />
        </>
      )}
      {chosenRobot.value && (
        <Checkbox
          label="Wait for the robot"
          hint="Your time starts once the pieces are in place."
          on={clock.waitsForRobot}
        />
      )}
    </>
  );
}

function OptionsDialog({ onClose }: Closable) {
  return (
    <Dialog title="Game options" closer="Done" onCancel={onClose}>
      <Choice
        legend="Clock"
        chosen={clock.minutes}
        options={[[0, "No clock"], ...times(MINUTES)]}
      />
      {clock.timeControl.value && <ClockDetails />}
      {chosenRobot.value && (
        <Checkbox
          label="Give the robot a head start"
          hint="It goes to a piece as soon as you choose it. Moves are quicker, but your opponent can see which piece you chose."
          on={anticipate}
        />
      )}
      <NameField name={myName} />
    </Dialog>
  );
}

export function GameOptions() {
  return (
    <div class="game-options">
      <p class="quiet">{summary(clock.timeControl.value)}</p>
      <DialogButton label="Options" opens={OptionsDialog} />
    </div>
  );
}
