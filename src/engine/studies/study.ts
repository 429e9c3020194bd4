export const STUDY_KINDS = ['shape', 'size', 'map', 'convergence', 'cost', 'value', 'seeds'] as const;
export type StudyKind = (typeof STUDY_KINDS)[number];

export type Setting = number | string | boolean;

/** A scene key and the values that it takes. */
export interface Axis {
  key: string;
  values: Setting[];
  /** Plotted on a logarithmic scale. */
  log?: boolean;
}

/** One run of a study. */
export interface Point {
  /** Its value on each axis. */
  at: Setting[];
  seed?: number;
  /** Those of the problem, and `nodes`, `h`, `seconds`, `iterations` and `condition`. */
  quantities?: Record<string, number>;
  /** The node count of the finer run that stands in for the exact solution. */
  reference?: number;
  warnings?: string[];
  failure?: string;
}

/** A sweep, and what it has found. It is plain JSON, saved with the scene. */
export interface Study {
  /** How it is plotted. */
  kind: StudyKind;
  /** One or two. The first runs along the plot. */
  vary: Axis[];
  /** Changes to the scene for every run, by key path. Null removes a key. */
  set?: Record<string, Setting | null>;
  /** Each run is made on this many node sets. */
  seeds?: number;
  /** What is plotted. By default, the greatest error. */
  quantity?: string;
  /** Identifies the scene that the points belong to. */
  fingerprint?: string;
  points?: Point[];
}

export const MOST_RUNS = 2000;

/** A quantity's distance from its value in the reference is named with this ending. */
export const DIFFERENCE = 'Difference';

export const quantityOf = ({ quantity = 'maxError' }: Study): string => quantity;
export const isError = (name: string): boolean => name.endsWith('Error') || name.endsWith(DIFFERENCE);

export const runCount = ({ vary, seeds = 1 }: Study): number =>
  vary.reduce((count, { values }) => count * values.length, seeds);

/** Every choice of one entry from each list. The last list varies fastest. */
export function combinations<T>(lists: readonly (readonly T[])[]): T[][] {
  return lists.reduce<T[][]>(
    (heads, list) => heads.flatMap((head) => list.map((last) => [...head, last])),
    [[]],
  );
}

/** The runs of a study, one curve after another, so that neighbours share as many stages as they can. */
export function placesOf({ vary, seeds = 1 }: Study): Point[] {
  const places = combinations(vary.map(({ values }) => values).reverse()).map((at) => at.reverse());
  if (seeds === 1) return places.map((at) => ({ at }));
  return Array.from({ length: seeds }, (_, k) => places.map((at) => ({ at, seed: k + 1 }))).flat();
}

/** Values from one end to the other, in even steps or even ratios, rounded as they would be typed. */
export function spread(
  from: number,
  to: number,
  count: number,
  { log = false, integer = false } = {},
): number[] {
  const valueAt = (share: number): number => (log ? from * (to / from) ** share : from + (to - from) * share);
  const rounded = (digits: number): number[] =>
    Array.from({ length: count }, (_, k) => {
      if (k === 0 || k === count - 1) return k === 0 ? from : to;
      const value = valueAt(k / (count - 1));
      return !log && Math.abs(value) < 1e-12 * Math.abs(from) ? 0 : Number(value.toPrecision(digits));
    });
  if (integer) return [...new Set(rounded(15).map(Math.round))];
  const fewest = [log ? 3 : 4, 6, 9].find((digits) => new Set(rounded(digits)).size === count);
  return [...new Set(rounded(fewest ?? 15))];
}
