/** Tones made with Web Audio, and vibration where there is any. */
import type { Settings } from './settings.ts';

declare global {
  interface Navigator {
    readonly audioSession?: { type: string };
  }
}

export interface Tone {
  readonly hertz: number;
  /** Seconds after the sound starts, and how many it takes to fade. */
  readonly at: number;
  readonly lasts: number;
}

export class Sound {
  private context: AudioContext | undefined;

  constructor(private readonly settings: Settings) {}

  /** Call during a gesture before a sound may be due: browsers start audio only then. */
  unlock(): void {
    if (!this.settings.get('sound') || !('AudioContext' in window)) return;
    const { audioSession } = navigator;
    if (audioSession) audioSession.type = this.settings.get('overSilent') ? 'playback' : 'auto';
    this.context ??= new AudioContext();
    if (this.context.state !== 'running') this.context.resume().catch(() => undefined);
  }

  /** Plays and vibrates, unless sound is off. */
  play(tones: readonly Tone[], vibration?: VibratePattern): void {
    if (!this.settings.get('sound')) return;
    this.unlock();
    if (vibration !== undefined && 'vibrate' in navigator) navigator.vibrate(vibration);
    const { context } = this;
    // Before the page's first gesture the tones would queue up and sound at some later tap.
    if (!context || navigator.userActivation?.hasBeenActive === false) return;
    for (const { hertz, at, lasts } of tones) {
      const start = context.currentTime + at;
      const [oscillator, volume] = [context.createOscillator(), context.createGain()];
      oscillator.type = 'triangle';
      oscillator.frequency.value = hertz;
      volume.gain.setValueAtTime(0.5, start);
      volume.gain.exponentialRampToValueAtTime(0.001, start + lasts);
      oscillator.connect(volume).connect(context.destination);
      oscillator.start(start);
      oscillator.stop(start + lasts);
    }
  }
}
