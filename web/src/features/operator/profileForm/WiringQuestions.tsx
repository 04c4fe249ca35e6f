/** The questions about what is wired to the ESP32. */

import { Choice } from "../../../ui/fields";
import { Card } from "../Card";
import { answers, give } from "./answers";
import { Entry, Group, OneOf, Pin, Tick } from "./controls";
import { tables } from "./preview";
import { freePins, suggestedPins, WIRINGS, type Wiring, wiringOf } from "./wirings";

const PULL_UP_HINT = "If you fitted no resistors. GPIO34 to GPIO39 have none.";

export function MotorQuestions() {
  const { enable, "mechanism.kind": kind } = answers.value;
  const motors = kind === "cartesian" ? ["X motor", "Y motor"] : ["Motor 1", "Motor 2"];
  return (
    <Card title="Motors and switches">
      <p class="quiet">
        Give each pin’s GPIO number. The first run finds motors that are swapped or reversed.
      </p>
      <OneOf
        legend="The drivers’ ENABLE"
        name="enable"
        options={{ each: "A pin each", shared: "One shared pin", none: "No pin" }}
      />
      {motors.map((motor, at) => (
        <Group key={at} legend={motor} profileKey={`motors.${at + 1}`}>
          <Pin label="STEP" name={`motors.${at}.step_pin`} />
          <Pin label="DIR" name={`motors.${at}.dir_pin`} />
          {(enable === "each" || (enable === "shared" && at === 0)) && (
            <Pin
              label={enable === "each" ? "ENABLE" : "ENABLE of both"}
              name={`motors.${at}.enable_pin`}
            />
          )}
        </Group>
      ))}
      <Group
        legend="Pins that stay at one level, if any"
        profileKey="held_pins"
        hint="Such as the drivers’ SLEEP or MS1. Put commas between them."
      >
        <Pin label="Held high" name="held_pins.high" keypad="text" />
        <Pin label="Held low" name="held_pins.low" keypad="text" />
      </Group>
      <Group legend="Home switches" profileKey="switches">
        <Pin label="X switch" name="switches.0.pin" />
        <Pin label="Y switch" name="switches.1.pin" />
      </Group>
      <Tick label="Pull the switches up" name="switches.0.pull_up" hint={PULL_UP_HINT} />
      <Tick
        label="A pressed switch reads high"
        name="switches.0.inverted"
        hint="As one does that is normally closed to ground."
      />
      <Group
        legend="The Done button, if any"
        profileKey="action_button"
        hint="It ends a move made by hand. 0 is the ESP32’s own BOOT button."
      >
        <Pin label="Button’s pin" name="action_button.pin" />
      </Group>
    </Card>
  );
}

export function MagnetQuestions() {
  return (
    <Card title="Magnet">
      <OneOf
        legend="What takes hold of a piece"
        name="magnet.kind"
        options={{
          electromagnet: "An electromagnet",
          servo: "A magnet on a servo",
          solenoid: "A magnet on a solenoid",
        }}
      />
      <Group legend="How it is driven" profileKey="magnet">
        <Pin label="Magnet’s pin" name="magnet.pin" />
        <Entry label="Time to settle, ms" name="magnet.settle_ms" />
        {answers.value["magnet.kind"] === "servo" ? (
          <>
            <Entry label="Pulse for up, µs" name="magnet.up_us" />
            <Entry label="Pulse for down, µs" name="magnet.down_us" />
          </>
        ) : (
          <Entry label="Longest time on, s" name="magnet.max_on_s" />
        )}
      </Group>
    </Card>
  );
}

const wiring = {
  get value() {
    return wiringOf(answers.value);
  },
  set value(chosen: Wiring | undefined) {
    if (chosen) give(suggestedPins(chosen, freePins(tables.value)));
  },
};

const sensorKind = {
  get value() {
    return answers.value["sensor.kind"] ?? "";
  },
  set value(kind: string) {
    give({ "sensor.kind": kind });
    if (kind === "matrix" && !answers.value["sensor.input_pins"]) wiring.value = WIRINGS[0];
  },
};

export function SensorQuestions() {
  return (
    <Card title="Sensor">
      <Choice
        legend="What sees the pieces"
        chosen={sensorKind}
        options={[
          ["matrix", "A switch under each square"],
          ["ir", "IR on the carriage"],
          ["none", "Nothing"],
        ]}
      />
      {sensorKind.value === "matrix" && <MatrixQuestions />}
      {sensorKind.value === "ir" && (
        <Group
          legend="Its pin, and where it is"
          profileKey="sensor"
          hint="From the magnet’s centre. To the left, or towards White, is negative."
        >
          <Pin label="Sensor’s pin" name="sensor.pin" />
          <Entry label="To the right, mm" name="sensor.offset_mm.0" keypad="text" />
          <Entry label="Away, mm" name="sensor.offset_mm.1" keypad="text" />
        </Group>
      )}
    </Card>
  );
}

function MatrixQuestions() {
  const chosen = wiring.value;
  const needed = chosen && chosen.select + chosen.address + chosen.input;
  const free = freePins(tables.value).length;
  return (
    <>
      <Choice legend="Wiring" chosen={wiring} options={WIRINGS.map((it) => [it, it.label])} />
      <div class="pin-lists">
        <Group
          legend="Its pins"
          profileKey="sensor"
          hint="Choosing a wiring suggests pins that are free. Put yours in their place, with commas between."
        >
          <Pin label="Select: one for each row or chip" name="sensor.select_pins" keypad="text" />
          <Pin
            label="Address: of the multiplexers or decoder"
            name="sensor.address_pins"
            keypad="text"
          />
          <Pin label="Inputs" name="sensor.input_pins" keypad="text" />
        </Group>
      </div>
      {needed !== undefined && needed > free && (
        <p class="note">
          This wiring takes {needed} pins, and the other parts leave {free}. Drivers need no ENABLE
          pin if theirs is tied to ground.
        </p>
      )}
      <Tick label="Pull the inputs up" name="sensor.pull_up" hint={PULL_UP_HINT} />
      <Tick
        label="A covered square reads high"
        name="sensor.inverted"
        hint="Otherwise it reads low."
      />
    </>
  );
}
