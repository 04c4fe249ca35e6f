import { computed, effect, signal, untracked } from "@preact/signals";
import { game, myTurn } from "../../../state/game";
import { proposal } from "../../../state/moves";
import { select } from "../../../state/selection";
import { settings } from "../../../state/settings";
import { speak } from "../../../state/speaker";
import { Choice } from "../../../ui/fields";
import { activeScope, isStop } from "../controls";
import { REACTION_MS } from "../gate/gate";
import { type Press, quietAtMs } from "../gate/gesture";
import type { Input } from "../input";
import { pressWanted, takePresses } from "../presses";
import { Amount, Binding, Section, setting } from "../settingControls";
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

/** A move needs the whole board in sight, so the view goes back to it whenever it can. */
function bringIntoSight({ lit }: ScanStop, inTopRow: boolean): void {
  const [first] = lit;
  const alwaysInSight = !first || isStop(first);
  if (alwaysInSight && !inTopRow) return;
  const board = alwaysInSight || first.matches("[data-square]");
  const shown = board ? [activeScope().querySelector(".board")] : [lit.at(-1), first];
  for (const element of shown) element?.scrollIntoView({ block: "nearest" });
}

/** Walks the stops. It remembers keys and not stops, because the page changes under it. */
class Scanner {
  private entered: unknown[] = [];
  private key: unknown;
  private lit: Element[] = [];
  private scope = activeScope();
  private timer = 0;
  private piece: string | null = null;
  /** When a change in the page last moved the highlight. */
  private jumpedAtMs = -Infinity;
  /** A press may follow the last at once: after a step of the highlight, or on a stepper. */
  private mayHurry = false;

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
    if (stop) bringIntoSight(stop, this.entered.length === 0);
    if (this.automatic) this.moveOnAfter(settings.value.scanMs * factor);
  }

  /** A stop stays lit for a whole step after the moment from which a press would count. */
  private moveOnAfter(waitMs: number): void {
    this.timer = window.setTimeout(() => {
      const readyAtMs = Math.max(quietAtMs(), this.jumpedAtMs + REACTION_MS);
      const leftMs = readyAtMs + settings.value.scanMs - performance.now();
      if (leftMs >= 1) this.moveOnAfter(leftMs);
      else this.next();
    }, waitMs);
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

  private jump(): void {
    const before = this.key;
    this.startRow();
    if (this.key === before) return;
    this.jumpedAtMs = performance.now();
    this.mayHurry = false;
  }

  restart(): void {
    this.entered = [];
    this.scope = activeScope();
    this.jump();
  }

  /** Keep the place if it is still there. */
  refresh(): void {
    if (this.scope !== activeScope()) this.restart();
    const stop = this.row().find(({ key }) => key === this.key);
    if (stop) this.light(stop);
    else this.jump();
  }

  next(): void {
    this.jumpedAtMs = -Infinity;
    this.mayHurry = true;
    const row = this.row();
    this.show(row[(row.findIndex(({ key }) => key === this.key) + 1) % row.length], 1);
  }

  choose({ hurried, startMs }: Press): void {
    if ((hurried && !this.mayHurry) || startMs - this.jumpedAtMs < REACTION_MS) return;
    const stop = this.row().find(({ key }) => key === this.key);
    this.mayHurry = stop?.stepper ?? false;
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
  const stopTaking = takePresses((press) => {
    if (!automatic && press.name === settings.value.nextSwitch) scanner.next();
    else scanner.choose(press);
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
