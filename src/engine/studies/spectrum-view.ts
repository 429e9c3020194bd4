import { Cancelled, InputError } from '../errors';
import type { Job } from '../job';
import { maxAbs } from '../linalg/vectors';
import type { FieldPicture } from '../picture/picture';
import type { Display } from '../session/session';
import { SCHEME_NAMES } from '../time/options';
import { globalMatrixOf } from './global-matrix';
import type { Complex } from './hessenberg';
import { MOST_DENSE, spectrumOf, type Spectrum } from './spectrum';
import { growthOf, regionOf, type Region } from './stability';

export interface Eigenvalue extends Complex {
  index: number;
  /** The factor on its mode in one time step. */
  growth?: number;
  /** The time step amplifies it; or, without one, it lies to the right of 0. */
  grows: boolean;
}

export interface SpectrumView {
  runId: number;
  size: number;
  /** The most unknowns for which all eigenvalues are found, and a node count that stays well below. */
  limit: number;
  fewerNodes: number;
  eigenvalues: Eigenvalue[];
  stepping?: Region & { scheme: string; dt: number };
  notes: string[];
}

/** An eigenvalue this small beside the greatest is 0 but for round-off. */
const ROUND_OFF = 1e-12;
/** Growth by less than this share over a whole run is harmless. */
const HARMLESS = 0.01;

const spectra = new WeakMap<Display, Spectrum>();

/** The spectrum of the run on screen, at the time on screen. */
export async function viewSpectrum(display: Display, job: Job): Promise<SpectrumView> {
  const { solution, nodes } = display.result;
  const playhead = display.player?.playhead;
  const global = globalMatrixOf(solution, playhead?.time);
  const notes = global.note ? [global.note] : [];
  const spectrum = await spectrumOf(global, { ...job, warn: ({ message }) => void notes.push(message) });
  spectra.set(display, spectrum);
  const { stepping } = global;
  const radius = Math.max(...spectrum.eigenvalues.map(({ real, imaginary }) => Math.hypot(real, imaginary)));
  const eigenvalues = spectrum.eigenvalues.map((found, index): Eigenvalue => {
    const [real, imaginary] = [found.real, found.imaginary].map((part) =>
      Math.abs(part) > ROUND_OFF * radius ? part : 0,
    );
    const value = { real, imaginary };
    if (!stepping || !playhead) return { ...value, index, grows: real > 0 };
    const growth = growthOf(stepping.scheme, stepping.dt, value);
    const steps = Math.max(1, (playhead.end - playhead.start) / stepping.dt);
    return { ...value, index, growth, grows: growth ** steps > 1 + HARMLESS };
  });
  return {
    runId: display.id,
    size: spectrum.size,
    limit: MOST_DENSE,
    fewerNodes: Number((((MOST_DENSE / 2) * nodes.count) / spectrum.size).toPrecision(1)),
    eigenvalues,
    stepping: stepping && {
      ...regionOf(stepping.scheme, stepping.dt, 100 * radius),
      scheme: SCHEME_NAMES[stepping.scheme],
      dt: stepping.dt,
    },
    notes,
  };
}

export function spectrumShown(display: Display): Spectrum {
  const spectrum = spectra.get(display);
  if (!spectrum) throw new InputError('The scene has changed since its spectrum was found.');
  return spectrum;
}

export type ModePicture = FieldPicture & { onCut?: Float32Array };

/** The mode of one of those eigenvalues, scaled to a peak of 1. */
export function paintMode(display: Display, index: number): ModePicture {
  const mode = spectrumShown(display).mode(index).subarray(0, display.result.nodes.count);
  const size = maxAbs(mode) || 1;
  const peak = mode.includes(-size) ? -size : size;
  const values = mode.map((value) => value / peak);
  const { painter } = display;
  return {
    ...painter.paint({ name: 'mode', label: 'Mode', values, signed: true }),
    onCut: painter.paintCut(values),
  };
}

/** The run on screen, unless a newer one has replaced the run that was asked about. */
export function shownRun(display: Display, runId: number): Display {
  if (display.id !== runId) throw new Cancelled();
  return display;
}
