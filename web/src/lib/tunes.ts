const NOTE_S = 0.11;
const VOLUME = 0.2;

let audio: AudioContext | undefined;

export function playTune(notesHz: number[], delayS: number): void {
  // Before the first press a browser would hold the notes back, and then play them all at once.
  if (!navigator.userActivation.hasBeenActive) return;
  audio ??= new AudioContext();
  for (const [index, frequency] of notesHz.entries()) {
    const start = audio.currentTime + delayS + index * NOTE_S;
    const note = new OscillatorNode(audio, { type: "triangle", frequency });
    const fade = new GainNode(audio);
    fade.gain.setValueAtTime(VOLUME, start).exponentialRampToValueAtTime(0.001, start + NOTE_S);
    note.connect(fade).connect(audio.destination);
    note.start(start);
    note.stop(start + NOTE_S);
  }
}
