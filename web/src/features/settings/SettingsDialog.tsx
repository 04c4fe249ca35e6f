import { changeSettings } from "../../state/settings";
import { FIELDS, KEY_NAMES, type KeyName } from "../../state/settingsSchema";
import { type Closable, Dialog } from "../../ui/Dialog";
import { Checkbox, Choice } from "../../ui/fields";
import { INPUTS } from "../inputs/registry";
import { Binding, Section, setting } from "../inputs/settingControls";
import { Devices } from "./Devices";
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

const restoreKeys = () =>
  changeSettings(Object.fromEntries(KEY_NAMES.map((name) => [name, FIELDS[name].initial])));

export function SettingsDialog({ onClose }: Closable) {
  return (
    <Dialog title="Settings" closer="Done" onCancel={onClose}>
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
          <Checkbox
            on={setting("oneClick")}
            label="One click"
            hint="Click only where the piece is to go."
          />
        </Section>
        {INPUTS.map(({ Settings }, at) => Settings && <Settings key={at} />)}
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
          <Checkbox
            on={setting("reducedMotion")}
            label="Reduce motion"
            hint="Pieces jump instead of gliding."
          />
          <Checkbox
            on={setting("sounds")}
            label="Sounds"
            hint="A short sound for each move, and for your turn."
          />
        </Section>
        <Section title="Keyboard">
          <details>
            <summary>Change keys</summary>
            {KEY_NAMES.map((name) => (
              <Binding key={name} name={name} label={KEYS[name]} />
            ))}
            <button type="button" onClick={restoreKeys}>
              Restore the usual keys
            </button>
          </details>
        </Section>
        <Devices />
      </div>
    </Dialog>
  );
}
