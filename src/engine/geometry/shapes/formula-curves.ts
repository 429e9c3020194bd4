import { InputError } from '../../errors';
import { derivative } from '../../expression/calculus';
import { Field } from '../../expression/field';
import { formatNumber } from '../../text';
import { line, type Curve } from '../curves';
import { defineShape, type ShapeContext } from '../primitive';
import { boundsOf, diagonalOf, distance, minus, plus, times, vec3, type Vec3 } from '../vector';

/** Bends narrower than about half of one of these pieces may be missed. */
const PIECES = 256;

/** A function of one variable, and its derivative. */
function graphOf(field: Field, name: string): { value(t: number): number; slope(t: number): number } {
  const slope = new Field(derivative(field.expr, name));
  return {
    value(t) {
      const value = field.set(name, t).at(0, 0, 0);
      if (Number.isFinite(value)) return value;
      throw new InputError(
        `${field.label} is ${formatNumber(value)} at ${name} = ${formatNumber(t)}. It must be finite along the curve.`,
        { path: field.path },
      );
    },
    slope: (t) => slope.set(name, t).at(0, 0, 0),
  };
}

function curveOver(
  from: number,
  to: number,
  position: (t: number) => Vec3,
  velocity: (t: number) => Vec3,
  { path }: ShapeContext,
): Curve {
  if (from === to)
    throw new InputError('The curve is empty: "from" and "to" are equal.', { path: `${path}.to` });
  const parameter = (t: number): number => (t === 1 ? to : from + (to - from) * t);
  const at = (t: number): Vec3 => position(parameter(t));
  return {
    at,
    tangent(t) {
      const tangent = times(velocity(parameter(t)), to - from);
      // The derivative of a square root is infinite where the curve still has a direction.
      return tangent.every(Number.isFinite)
        ? tangent
        : minus(at(Math.min(1, t + 1e-9)), at(Math.max(0, t - 1e-9)));
    },
    pieces: PIECES,
    faces: ['curve'],
  };
}

function isClosed({ at }: Curve): boolean {
  const size = diagonalOf(boundsOf([0, 0.13, 0.37, 0.59, 0.83].flatMap(at)));
  return distance(at(0), at(1)) <= 1e-6 * size;
}

const RANGE = {
  from: { kind: 'number', default: 0, level: 'advanced', label: 'From', help: 'Where the curve starts.' },
  to: {
    kind: 'number',
    default: 2 * Math.PI,
    level: 'advanced',
    label: 'To',
    help: 'Where it ends; 2π by default.',
  },
} as const;

export const parametric = defineShape({
  id: 'parametric',
  label: 'Parametric curve',
  help: 'The region enclosed by x(t), y(t).',
  options: {
    x: {
      kind: 'field',
      variables: ['t'],
      default: 'cos(t)',
      symbol: 'x(t)',
      label: 'x(t)',
      help: 'An expression in t.',
    },
    y: {
      kind: 'field',
      variables: ['t'],
      default: 'sin(t)',
      symbol: 'y(t)',
      label: 'y(t)',
      help: 'An expression in t.',
    },
    ...RANGE,
  },
  build(values, context) {
    const [x, y] = [graphOf(values.x, 't'), graphOf(values.y, 't')];
    const curve = curveOver(
      values.from,
      values.to,
      (t) => [x.value(t), y.value(t), 0],
      (t) => [x.slope(t), y.slope(t), 0],
      context,
    );
    if (isClosed(curve)) return { dimension: 2, loops: [[curve]] };
    const [start, end] = [curve.at(0), curve.at(1)];
    context.notify('The curve does not end where it starts, so a straight line closes it.', {
      marks: [...start, ...end],
    });
    return { dimension: 2, loops: [[curve, { ...line(end, start), faces: ['chord'] }]] };
  },
});

export const polar = defineShape({
  id: 'polar',
  label: 'Polar curve',
  help: 'The region within r(θ) of a centre. Less than a full turn gives a sector.',
  options: {
    radius: {
      kind: 'field',
      variables: ['theta'],
      default: '1 + 0.2cos(5theta)',
      symbol: 'r(\\theta)',
      label: 'Radius',
      help: 'An expression in theta, in radians.',
    },
    center: { kind: 'point', lengths: [2], default: [0, 0], label: 'Centre', help: 'The pole.' },
    ...RANGE,
  },
  build({ radius, center, from, to }, context) {
    const [r, pole] = [graphOf(radius, 'theta'), vec3(center)];
    const ray = (theta: number): Vec3 => [Math.cos(theta), Math.sin(theta), 0];
    const curve = curveOver(
      from,
      to,
      (theta) => plus(pole, ray(theta), r.value(theta)),
      (theta) => plus(times(ray(theta), r.slope(theta)), ray(theta + Math.PI / 2), r.value(theta)),
      context,
    );
    if (isClosed(curve)) return { dimension: 2, loops: [[curve]] };
    const [start, end] = [curve.at(0), curve.at(1)];
    if (Math.abs(to - from) >= 2 * Math.PI - 1e-9) {
      context.notify('The radius does not return to its first value, so a straight line closes the curve.', {
        marks: [...start, ...end],
      });
      return { dimension: 2, loops: [[curve, { ...line(end, start), faces: ['chord'] }]] };
    }
    const sides = [
      { ...line(end, pole), faces: ['end'] },
      { ...line(pole, start), faces: ['start'] },
    ];
    return { dimension: 2, loops: [[curve, ...sides.filter(({ at }) => distance(at(0), at(1)) > 0)]] };
  },
});
