import type { Game } from "../../api/types";
import { game } from "../../state/game";
import { settings } from "../../state/settings";

const NOTE_S = 0.11;
const VOLUME = 0.2;

/** Each sound is a few short notes, in hertz. */
const TUNES = {
  move: [330],
  capture: [247, 165],
  check: [440, 587],
  offer: [523, 659],
  fault: [220, 220, 220],
  end: [523, 392, 262],
};

let audio: AudioContext | undefined;

function play(tune: number[]): void {
  // Before the first press a browser would hold the notes back, and then play them all at once.
  if (!navigator.userActivation.hasBeenActive) return;
  audio ??= new AudioContext();
  for (const [index, frequency] of tune.entries()) {
    const start = audio.currentTime + index * NOTE_S;
    const note = new OscillatorNode(audio, { type: "triangle", frequency });
    const fade = new GainNode(audio);
    fade.gain.setValueAtTime(VOLUME, start).exponentialRampToValueAtTime(0.001, start + NOTE_S);
    note.connect(fade).connect(audio.destination);
    note.start(start);
    note.stop(start + NOTE_S);
  }
}

function tuneFor(before: Game, now: Game): number[] | undefined {
  if (now.termination && !before.termination) return TUNES.end;
  if (now.robot?.fault && !before.robot?.fault) return TUNES.fault;
  if (now.offer && now.offer.id !== before.offer?.id) return TUNES.offer;
  if (now.moves.length < before.moves.length) return TUNES.move;
  if (now.moves.length === before.moves.length) return;
  if (now.check) return TUNES.check;
  return now.san.at(-1)?.includes("x") ? TUNES.capture : TUNES.move;
}

export function playSounds(): void {
  let before: Game | null = null;
  game.subscribe((now) => {
    const tune = before && now && tuneFor(before, now);
    before = now;
    if (tune && settings.peek().sounds) play(tune);
  });
}
