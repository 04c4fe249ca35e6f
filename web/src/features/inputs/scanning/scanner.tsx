import { computed, effect, signal, untracked } from "@preact/signals";
import { game, myTurn } from "../../../state/game";
import { proposal } from "../../../state/moves";
import { select } from "../../../state/selection";
import { settings } from "../../../state/settings";
import { speak } from "../../../state/speaker";
import { Choice } from "../../../ui/fields";
import { activeScope } from "../controls";
import type { Input } from "../input";
import { pressWanted, takePresses } from "../presses";
import { Amount, Binding, Section, setting } from "../settingControls";
import { isRepeat } from "../tremor";
import { type ScanStop, stopButtonIfAny, topStops } from "./stops";

/** The first stop of a row is unexpected, so it is lit for longer. */
const FIRST_STOP_FACTOR = 1.5;
const BACK: ScanStop = { key: "back", label: "Back", lit: [] };

/** For a helper, who needs the mouse and the keyboard back for a moment. */
export const scanPaused = signal(false);

/** The name of what a press would choose. */
export const scanLabel = signal("");

/** The position in which the player is to choose a move. Looking back does not change it. */
const turn = computed(() => myTurn.value && !proposal.value && game.value?.fen);

/** Walks the stops. It remembers keys and not stops, because the page changes under it. */
class Scanner {
  private entered: unknown[] = [];
  private key: unknown;
  private lit: Element[] = [];
  private scope = activeScope();
  private timer = 0;
  private piece: string | null = null;

  constructor(private readonly automatic: boolean) {}

  private row(): ScanStop[] {
    let row = topStops();
    let piece: string | null = null;
    for (const [depth, key] of this.entered.entries()) {
      const group = row.find((stop) => stop.key === key);
      if (!group?.members) {
        this.entered.length = depth;
        break;
      }
      piece = group.piece ?? piece;
      row = [...group.members, ...stopButtonIfAny(), BACK];
    }
    if (piece !== this.piece) select(piece);
    this.piece = piece;
    return row;
  }

  private show(stop: ScanStop | undefined, factor: number): void {
    this.clear();
    this.key = stop?.key;
    this.light(stop);
    this.lit[0]?.scrollIntoView({ block: "nearest" });
    if (this.automatic) {
      this.timer = window.setTimeout(() => this.next(), settings.value.scanMs * factor);
    }
  }

  private light(stop: ScanStop | undefined): void {
    for (const element of this.lit) element.removeAttribute("data-scanned");
    this.lit = stop?.lit.filter((element) => element !== null) ?? [];
    for (const element of this.lit) element.setAttribute("data-scanned", "");
    if (stop && stop.label !== scanLabel.value) speak(stop.label, "cue");
    scanLabel.value = stop?.label ?? "";
  }

  private startRow(): void {
    this.show(this.row()[0], FIRST_STOP_FACTOR);
  }

  restart(): void {
    this.entered = [];
    this.scope = activeScope();
    this.startRow();
  }

  /** Keep the place if it is still there. */
  refresh(): void {
    if (this.scope !== activeScope()) this.restart();
    const stop = this.row().find(({ key }) => key === this.key);
    if (stop) this.light(stop);
    else this.startRow();
  }

  next(): void {
    const row = this.row();
    this.show(row[(row.findIndex(({ key }) => key === this.key) + 1) % row.length], 1);
  }

  choose(): void {
    const stop = this.row().find(({ key }) => key === this.key);
    if (stop?.act) {
      // The highlight stays, so that "more" or "back one move" can be pressed again.
      this.show(stop, FIRST_STOP_FACTOR);
      stop.act();
      return;
    }
    if (stop === BACK) this.entered.pop();
    else if (stop) this.entered.push(stop.key);
    this.startRow();
  }

  clear(): void {
    clearTimeout(this.timer);
    for (const element of this.lit) element.removeAttribute("data-scanned");
  }
}

/** With one switch the highlight moves by itself; with two, one of them moves it. */
function scan(automatic: boolean): () => void {
  const scanner = new Scanner(automatic);
  const changes = new MutationObserver(() => scanner.refresh());
  changes.observe(document.body, {
    subtree: true,
    childList: true,
    attributeFilter: ["open", "disabled"],
  });
  const stopFollowing = effect(() => {
    // A new turn begins with its moves, but must not pull a player out of a dialog's row.
    const newTurn = turn.value && activeScope() === document.body;
    untracked(() => (newTurn ? scanner.restart() : scanner.refresh()));
  });
  const stopTaking = takePresses((name) => {
    // The tremor filter sees no gamepad, and lets keys through to a text field.
    if (isRepeat(`switch ${name}`)) return;
    if (!automatic && name === settings.value.nextSwitch) scanner.next();
    else scanner.choose();
  }, ".access-bar button");
  return () => {
    changes.disconnect();
    stopFollowing();
    stopTaking();
    scanner.clear();
    scanLabel.value = "";
  };
}

function SwitchSettings() {
  const { switches } = settings.value;
  return (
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
  );
}

const scanning = () => !scanPaused.value && !pressWanted.value && settings.value.switches;

export const oneSwitch: Input = {
  isOn: () => scanning() === "one",
  start: () => scan(true),
  Settings: SwitchSettings,
};

export const twoSwitches: Input = { isOn: () => scanning() === "two", start: () => scan(false) };
