import type { ComponentChildren } from "preact";
import { settings, settingsLink } from "../../state/settings";
import { KEY_NAMES, type KeyName } from "../../state/settingsSchema";
import { Choice } from "../../ui/Choice";
import { CopyField } from "../../ui/CopyField";
import { Dialog } from "../../ui/Dialog";
import type { Closable } from "../../ui/DialogButton";
import { Option } from "../../ui/Option";
import { canListen, PRIVACY } from "../inputs/voice";
import { Amount, Binding, setting } from "./fields";
import "./settings.css";

const KEYS: Record<KeyName, string> = {
  keyUp: "Up",
  keyDown: "Down",
  keyLeft: "Left",
  keyRight: "Right",
  keyChoose: "Choose a square",
  keyCancel: "Put the piece down",
  keyType: "Go to the text box",
  keyLast: "Read the last move",
  keyClocks: "Read the clocks",
  keyRank: "Read this rank",
  keyFile: "Read this file",
  keyStop: "Robot stop key",
};

function Section(props: { title: string; hint?: string; children: ComponentChildren }) {
  return (
    <fieldset data-scan-group>
      <legend>{props.title}</legend>
      {props.hint && <p class="quiet">{props.hint}</p>}
      {props.children}
    </fieldset>
  );
}

export function SettingsDialog({ onClose }: Closable) {
  const { switches, dwell } = settings.value;
  return (
    <Dialog title="Settings" onCancel={onClose}>
      <button type="button" class="primary done" onClick={onClose}>
        Done
      </button>
      <div class="settings">
        <Section title="Mouse and touch">
          <Choice
            chosen={setting("pointer")}
            legend="Move a piece by"
            options={[
              ["both", "Click or drag"],
              ["click", "Click only"],
              ["drag", "Drag only"],
            ]}
          />
          <Option
            on={setting("oneClick")}
            label="One click"
            hint="Click only where the piece is to go."
          />
        </Section>
        <Section
          title="Unsteady hands"
          hint="A second press within the repeat guard is ignored. A tap may move by the tap slip."
        >
          <Option
            on={setting("confirm")}
            label="Confirm each move"
            hint="See the move first, then play it or cancel."
          />
          <Amount name="repeatMs" label="Repeat guard" />
          <Amount name="slipPx" label="Tap slip" />
        </Section>
        <Section title="Switches" hint="A switch is any key, a click anywhere or a gamepad button.">
          <Choice
            chosen={setting("switches")}
            legend="Scan with"
            options={[
              ["off", "No switches"],
              ["one", "One switch"],
              ["two", "Two switches"],
            ]}
          />
          {switches === "one" && <Amount name="scanMs" label="Scan time" />}
          {switches === "two" && <Binding name="nextSwitch" label="Switch for next" />}
        </Section>
        <Section title="Head and eye trackers">
          <Option
            on={setting("dwell")}
            label="Dwell"
            hint="Rest the pointer on something to choose it."
          />
          {dwell && <Amount name="dwellMs" label="Dwell time" />}
        </Section>
        <Section title="Speech" hint={canListen() ? "" : "This browser cannot take spoken moves."}>
          {canListen() && <Option on={setting("voice")} label="Voice control" hint={PRIVACY} />}
          <Option
            on={setting("speak")}
            label="Speak aloud"
            hint="Moves and news, with no screen reader."
          />
        </Section>
        <Section title="Look and sound">
          <Choice
            chosen={setting("theme")}
            legend="Theme"
            options={[
              ["auto", "Automatic"],
              ["light", "Light"],
              ["dark", "Dark"],
              ["contrast", "High contrast"],
            ]}
          />
          <Option
            on={setting("reducedMotion")}
            label="Reduce motion"
            hint="Pieces jump instead of gliding."
          />
          <Option on={setting("sounds")} label="Sounds" hint="A short sound for each move." />
        </Section>
        <Section title="Keyboard">
          <details>
            <summary>Change keys</summary>
            {KEY_NAMES.map((name) => (
              <Binding key={name} name={name} label={KEYS[name]} />
            ))}
          </details>
        </Section>
        <Section title="Another device">
          <CopyField label="Link with these settings" value={settingsLink.value} />
        </Section>
      </div>
    </Dialog>
  );
}
