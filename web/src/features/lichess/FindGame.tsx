import { LEVELS } from "../../state/computer";
import { wishFor } from "../../state/lichess";
import { remembered } from "../../state/remembered";
import { describeDays } from "../../state/timeControl";
import { Checkbox, Choice, TextField } from "../../ui/fields";

const KINDS = [
  ["seek", "Anyone"],
  ["challenge", "A friend"],
  ["computer", "Lichess’s computer"],
] as const;
const ACTIONS = {
  seek: "Seek a game",
  challenge: "Send the challenge",
  computer: "Start the game",
};

const timed = (minutes: number, increment_s: number) => ({
  label: `${minutes}\u00a0min + ${increment_s}\u00a0s`,
  terms: { minutes, increment_s },
});
const slow = (days: 1 | 3 | 7) => ({ label: `${describeDays(days)} a move`, terms: { days } });

/** Lichess lets a board seek only rapid or slower, and never play bullet. */
const BLITZ = timed(5, 3);
const USUAL = timed(30, 20);
const PACES = [timed(10, 5), timed(15, 10), USUAL, timed(60, 60), slow(1), slow(3), slow(7)];

const kind = remembered<keyof typeof ACTIONS>("lichess.kind", "seek");
const pace = remembered("lichess.pace", USUAL.label);
const rated = remembered("lichess.rated", false);
const friend = remembered("lichess.friend", "");
const level = remembered("lichess.level", 1);

export function FindGame() {
  const paces = kind.value === "seek" ? PACES : [BLITZ, ...PACES];
  const { label, terms } = paces.find((each) => each.label === pace.value) ?? USUAL;
  const chosenPace = {
    get value() {
      return label;
    },
    set value(chosen: string) {
      pace.value = chosen;
    },
  };
  const against = {
    seek: { rated: rated.value },
    challenge: { rated: rated.value, opponent: friend.value.replace(/^\s*@/, "") },
    computer: { level: level.value },
  }[kind.value];
  const isRated = "rated" in against && rated.value;
  return (
    <>
      <button
        type="button"
        class="primary large"
        disabled={kind.value === "challenge" && !friend.value.trim()}
        onClick={() => wishFor({ kind: kind.value, ...terms, ...against }, "minutes" in terms)}
      >
        {ACTIONS[kind.value]}
      </button>
      <p class="quiet">
        {label}, {isRated ? "rated" : "casual"}
      </p>
      <Choice legend="Against" chosen={kind} options={KINDS} />
      {kind.value === "challenge" && <TextField label="Their name on Lichess" text={friend} />}
      {kind.value === "computer" && (
        <Choice
          legend="Its level"
          chosen={level}
          options={LEVELS.map((n) => [n, `Level ${n}`] as const)}
        />
      )}
      <Choice
        legend="Clock"
        chosen={chosenPace}
        options={paces.map((each) => [each.label, each.label] as const)}
      />
      <p class="quiet">
        By switch, dwell or voice, choose 30 min + 20 s or slower. With a clock, your first move is
        due in about 30 s, and Lichess does not wait for the robot.
      </p>
      {kind.value !== "computer" && (
        <Checkbox label="Rated" hint="The result changes your Lichess rating." on={rated} />
      )}
    </>
  );
}
