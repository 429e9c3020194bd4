import type { Scene } from '../scene/scene';

/** A value that a preset must reproduce. */
export interface Check {
  /** A name that `figuresOf` gives. */
  quantity: string;
  reference: number;
  /** Absolute. */
  tolerance: number;
  /** A citation, or else it begins with "closed form" or "regression value". */
  source: string;
  /** Changes to the scene for this check, by key path. */
  set?: Readonly<Record<string, unknown>>;
  /** It takes too long for the test suite, and runs only in `meshless-lab verify`. */
  slow?: true;
}

export const REGRESSION = 'regression value';

export const check = (
  quantity: string,
  reference: number,
  tolerance: number,
  source: string,
  set?: Check['set'],
): Check => ({ quantity, reference, tolerance, source, ...(set && { set }) });

/** A check whose tolerance is a share of its reference value, to three digits. */
export const relativeCheck: typeof check = (quantity, reference, share, source, set) =>
  check(quantity, reference, Number(Math.abs(share * reference).toPrecision(3)), source, set);

/** A bound on the error against the exact solution that the scene gives. */
export const errorBelow = (norm: 'max' | 'rms', tolerance: number, set?: Check['set']): Check =>
  check(`${norm}Error`, 0, tolerance, 'closed form: the exact solution of the scene', set);

export const slow = (quick: Check): Check => ({ ...quick, slow: true });

/** Leaves only the check of the scene as it stands to the test suite. */
export const slowIfChanged = (given: Check): Check => (given.set ? slow(given) : given);

export interface Preset {
  id: string;
  /** Its heading in the list of examples. */
  group: string;
  /** Its title and description say what to look at and what to try. */
  scene: Scene & { title: string; description: string };
  checks: readonly Check[];
}

export function preset(
  id: string,
  group: string,
  scene: Omit<Preset['scene'], 'format' | 'version'>,
  checks: readonly Check[],
): Preset {
  return { id, group, scene: { format: 'meshless-lab', version: 1, ...scene }, checks };
}
