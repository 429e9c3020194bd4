import type { Shape } from '../engine/experiment';
import type { Quantity } from '../engine/expression/field';
import type { Vec2 } from '../engine/geometry/vector';

// A motion is written into a shape's own coordinates where that is possible, so that its form shows where it
// is. Otherwise it goes into the shape's transform. Expressions stay expressions.

const tidy = (value: number): number => Number(value.toPrecision(12));

const isTransformed = ({ translate, rotate, scale }: Shape): boolean =>
  [translate, rotate, scale].some((key) => key !== undefined);

/** The keys that hold all of a shape's position, by its type. */
const POSITION_KEYS = new Map(
  Object.entries({
    ball: ['center'],
    ellipse: ['center'],
    box: ['min', 'max'],
    polygon: ['points'],
    spline: ['points'],
  }),
);

function shifted(value: Quantity, by: number): Quantity {
  if (typeof value === 'number') return tidy(value + by);
  // An offset from an earlier move is updated rather than added to.
  const [, base = value, offset = '0'] = /^(.*[^-+*/^(\s]) ([-+] \d+\.?\d*)$/.exec(value) ?? [];
  const total = tidy(Number(offset.replace(' ', '')) + by);
  return total === 0 ? base : `${base} ${total < 0 ? '-' : '+'} ${Math.abs(total)}`;
}

const scaled = (value: Quantity, by: number): Quantity =>
  typeof value === 'number' ? tidy(value * by) : `${by} (${value})`;

export function moved(shape: Shape, by: readonly number[]): Shape {
  const shift = (point: unknown): Quantity[] =>
    by.map((step, axis) => shifted((point as Quantity[] | undefined)?.[axis] ?? 0, step));
  const keys = isTransformed(shape) ? undefined : POSITION_KEYS.get(shape.type);
  if (!keys) return { ...shape, translate: shift(shape.translate) };
  return {
    ...shape,
    ...Object.fromEntries(
      keys.map((key) => [key, key === 'points' ? (shape.points as unknown[]).map(shift) : shift(shape[key])]),
    ),
  };
}

/** Turns and scales a 2D shape about a pivot. `translate` is its present translation, evaluated. */
export function turned(shape: Shape, pivot: Vec2, degrees: number, factor: number, translate: Vec2): Shape {
  const [cos, sin] = [Math.cos, Math.sin].map((f) => factor * f((degrees * Math.PI) / 180));
  const about = ([x, y]: readonly number[]): number[] => {
    const [dx, dy] = [x - pivot[0], y - pivot[1]];
    const offset = [cos * dx - sin * dy, sin * dx + cos * dy];
    // Six digits of the offset are more than a pointer can mean.
    const grain = 10 ** (Math.floor(Math.log10(Math.hypot(...offset) || 1)) - 6);
    return offset.map((step, axis) => tidy(Math.round((pivot[axis] + step) / grain) * grain));
  };
  const points = shape.points as Quantity[][] | undefined;
  if (
    POSITION_KEYS.has(shape.type) &&
    !isTransformed(shape) &&
    points?.flat().every((value) => typeof value === 'number')
  ) {
    return { ...shape, points: (points as number[][]).map(about) };
  }
  const target = about(translate);
  const factors = [(shape.scale ?? 1) as Quantity | Quantity[]].flat().map((value) => scaled(value, factor));
  return {
    ...shape,
    translate: target.map((value, axis) =>
      shifted((shape.translate as Quantity[] | undefined)?.[axis] ?? 0, value - translate[axis]),
    ),
    ...(degrees !== 0 && {
      rotate: shifted([(shape.rotate ?? 0) as Quantity | Quantity[]].flat()[0], degrees),
    }),
    ...(factor !== 1 && { scale: factors.length === 1 ? factors[0] : factors }),
  };
}

/** A polygon or spline with a vertex put in before vertex `index`. Corner radii stay with their vertices. */
export function withVertex(shape: Shape, index: number, point: Vec2): Shape {
  const points = (shape.points as unknown[]).toSpliced(index, 0, [...point]);
  return {
    ...shape,
    points,
    ...(Array.isArray(shape.round) && { round: shape.round.toSpliced(index, 0, 0) }),
  };
}

export function withoutVertex(shape: Shape, index: number): Shape {
  const points = (shape.points as unknown[]).toSpliced(index, 1);
  return { ...shape, points, ...(Array.isArray(shape.round) && { round: shape.round.toSpliced(index, 1) }) };
}
