import { median } from '../arrays';
import { isError, quantityOf, type Point, type Setting, type Study } from './study';

/** A point where it is plotted. */
export interface Dot {
  x: number;
  y: number;
  point: Point;
}

/** The runs at one value of the first axis: their median, and their range over the seeds. NaN if all failed. */
export interface Knot {
  x: number;
  y: number;
  low: number;
  high: number;
}

/** The runs at one value of the second axis. */
export interface Curve {
  at: Setting | undefined;
  dots: Dot[];
  /** The runs that failed. Their `y` is NaN. */
  gaps: Dot[];
  knots: Knot[];
}

/** The quantity along the plot, where that is not the varied value itself. */
export const abscissaOf = ({ kind }: Study): string | undefined =>
  kind === 'convergence' ? 'h' : kind === 'cost' ? 'seconds' : undefined;

/** A failed run has no spacing or time of its own, so it is placed by those of the nearest run that has. */
function estimate(study: Study, name: string, { at }: Point): number {
  const known = (study.points ?? []).filter(({ quantities }) => quantities?.[name]);
  const ratio = (point: Point): number => Number(at[0]) / Number(point.at[0]);
  const remoteness = (point: Point): number => Math.abs(Math.log(ratio(point)));
  const nearest = known.toSorted((a, b) => remoteness(a) - remoteness(b)).at(0);
  if (!nearest?.quantities) return NaN;
  const pairs = known.map((point) => [Number(point.at[0]), point.quantities?.[name] ?? NaN] as const);
  return nearest.quantities[name] * ratio(nearest) ** (fitPower(pairs) ?? 0);
}

export function curvesOf(study: Study, quantity = quantityOf(study)): Curve[] {
  const { vary, points = [] } = study;
  const abscissa = abscissaOf(study);
  const dotOf = (point: Point): Dot => ({
    x: abscissa ? (point.quantities?.[abscissa] ?? estimate(study, abscissa, point)) : Number(point.at[0]),
    y: point.quantities?.[quantity] ?? NaN,
    point,
  });
  return (vary.at(1)?.values ?? [undefined]).map((at) => {
    const all = points.filter((point) => point.at[1] === at).map(dotOf);
    const knots = vary[0].values.flatMap((value) => {
      const here = all.filter(({ point }) => point.at[0] === value);
      const ys = here.map(({ y }) => y).filter(Number.isFinite);
      const [low, high] = ys.length > 0 ? [Math.min(...ys), Math.max(...ys)] : [NaN, NaN];
      return here.length > 0 ? [{ x: median(here.map(({ x }) => x)), y: median(ys), low, high }] : [];
    });
    return {
      at,
      dots: all.filter(({ y }) => Number.isFinite(y)),
      gaps: all.filter(({ y, point }) => !Number.isFinite(y) && point.failure !== undefined),
      knots,
    };
  });
}

/** The p of the least-squares fit y = C xᵖ, if two different x have a positive y. */
export function fitPower(pairs: readonly (readonly [number, number])[]): number | undefined {
  const logs = pairs.map((pair) => pair.map(Math.log)).filter((pair) => pair.every(Number.isFinite));
  const [meanX, meanY] = [0, 1].map((k) => logs.reduce((sum, pair) => sum + pair[k], 0) / logs.length);
  const spread = logs.reduce((sum, [x]) => sum + (x - meanX) ** 2, 0);
  if (spread < 1e-12) return undefined;
  return logs.reduce((sum, [x, y]) => sum + (x - meanX) * (y - meanY), 0) / spread;
}

/** The order of convergence: the power of h that fits the curve. */
export const orderOf = ({ dots }: Curve): number | undefined => fitPower(dots.map(({ x, y }) => [x, y]));

/** The run with the least error. Over several seeds it is the middle run at the least median, and not a lucky one. */
export function bestOf(study: Study, curves: readonly Curve[]): Dot | undefined {
  if (!isError(quantityOf(study))) return undefined;
  const middles = curves.flatMap(({ dots }) =>
    study.vary[0].values.flatMap((value) => {
      const here = dots.filter(({ point }) => point.at[0] === value).sort((a, b) => a.y - b.y);
      return here.at(here.length >> 1) ?? [];
    }),
  );
  return middles.sort((a, b) => a.y - b.y).at(0);
}
