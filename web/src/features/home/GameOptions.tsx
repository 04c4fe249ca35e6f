import { hostingToken, robots } from "../../state/hosting";
import { chosenName } from "../../state/myName";
import { anticipate, byHand, chosenRobot, describeRobot, readsMoves } from "../../state/nextGame";
import { player } from "../../state/player";
import * as clock from "../../state/timeControl";
import { type Closable, Dialog, DialogButton } from "../../ui/Dialog";
import { Checkbox, Choice, NameField } from "../../ui/fields";

const MINUTES = [5, 10, 15, 30, 60];
const DAYS = [1, 3, 7];
const DAY_MIN = 24 * 60;
const BY_HAND = [
  ["nobody", "Nobody"],
  ["white", "White"],
  ["black", "Black"],
  ["both", "Both"],
] as const;
const INCREMENTS_S = [0, 3, 5, 10, 30, 60];

// Black's choices bear its name, so that a voice can tell them from White's.
const times = (minutes: number[], whose = "") =>
  minutes.map((n) => [n, `${whose}${n} min`] as const);
const extras = (whose = "") => INCREMENTS_S.map((n) => [n, `${whose}+${n} s`] as const);

export const describeOptions = () => `${clock.describeTimeControl.value} · ${describeRobot.value}`;

/** Days a move are counted in minutes too, so that one choice covers both. */
const length = {
  get value() {
    return clock.daysPerMove.value * DAY_MIN || clock.minutes.value;
  },
  set value(minutes: number) {
    clock.daysPerMove.value = Math.floor(minutes / DAY_MIN);
    if (minutes < DAY_MIN) clock.minutes.value = minutes;
  },
};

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

function RobotOptions() {
  if (robots.value.length === 0) {
    const why = hostingToken.value
      ? "There is no robot here for you yet."
      : "Games started here have no robot. A player’s link from the operator adds one.";
    return <p class="quiet">{why}</p>;
  }
  const named = robots.value.map(
    ({ name, online }) => [name, online ? name : `${name} (offline)`] as const,
  );
  return (
    <>
      <Choice legend="Robot" chosen={chosenRobot} options={[...named, ["", "No robot"]]} />
      {chosenRobot.value && (
        <>
          {readsMoves.value && (
            <Choice
              legend="At the board, moving the real pieces"
              chosen={byHand}
              options={BY_HAND}
            />
          )}
          <Checkbox
            label="Give the robot a head start"
            hint="It goes to a piece as soon as you choose it. Moves are quicker, but your opponent can see which piece you chose."
            on={anticipate}
          />
        </>
      )}
    </>
  );
}

function OptionsDialog({ onClose }: Closable) {
  const days = DAYS.map((n) => [n * DAY_MIN, `${clock.describeDays(n)} a move`] as const);
  return (
    <Dialog title="Game options" closer="Done" onCancel={onClose}>
      <Choice
        legend="Clock"
        chosen={length}
        options={[[0, "No clock"], ...times(MINUTES), ...days]}
      />
      {clock.timeControl.value && <ClockDetails />}
      <RobotOptions />
      {!player.value?.name && <NameField name={chosenName} />}
    </Dialog>
  );
}

export function GameOptions() {
  return (
    <div class="game-options">
      <p>{describeOptions()}</p>
      <DialogButton label="Options" opens={OptionsDialog} />
    </div>
  );
}
