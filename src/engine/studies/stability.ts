import type { SchemeId } from '../time/options';
import { SCHEMES } from '../time/schemes';
import type { Complex } from './hessenberg';

type Pair = readonly [number, number];

const times = ([a, b]: Pair, [c, d]: Pair): Pair => [a * c - b * d, a * d + b * c];
const over = (top: Pair, [c, d]: Pair): Pair => times(top, [c / (c * c + d * d), -d / (c * c + d * d)]);
const size = ([a, b]: Pair): number => Math.hypot(a, b);
const turn = (angle: number): Pair => [Math.cos(angle), Math.sin(angle)];

function squareRoot(z: Pair): Pair {
  return times([Math.sqrt(size(z)), 0], turn(Math.atan2(z[1], z[0]) / 2));
}

/** 1 + z + … + z^order / order!, which is what a step of an explicit Runge–Kutta scheme does to y′ = λy. */
function exponential(z: Pair, order: number): Pair {
  let sum: Pair = [1, 0];
  for (let k = order; k > 0; k--) {
    const [a, b] = times(sum, z);
    sum = [1 + a / k, b / k];
  }
  return sum;
}

const POINTS_PER_TURN = 90;

/** Follows the root of R(z) = e^{iθ} by Newton's method. It is back at 0 after `order` turns. */
function explicitOutline(order: number): Pair[] {
  let z: Pair = [0, 0];
  return Array.from({ length: order * POINTS_PER_TURN + 1 }, (_, k) => {
    const goal = turn((2 * Math.PI * k) / POINTS_PER_TURN);
    for (let pass = 0; pass < 6; pass++) {
      const [a, b] = exponential(z, order);
      const [x, y] = over([a - goal[0], b - goal[1]], exponential(z, order - 1));
      z = [z[0] - x, z[1] - y];
    }
    return z;
  });
}

interface Stability {
  /** The factor by which one step multiplies a mode with z = λΔt. */
  growth(z: Pair): number;
  /** Where that factor is 1. `far` is beyond everything that will be drawn. */
  outline(far: number): Pair[];
  stableInside: boolean;
}

const explicit = (order: number): Stability => ({
  growth: (z) => size(exponential(z, order)),
  outline: () => explicitOutline(order),
  stableInside: true,
});

const STABILITY: Readonly<Record<SchemeId, Stability>> = {
  euler: explicit(1),
  rk4: explicit(4),
  bdf2: {
    // The roots of (3 − 2z) ζ² − 4ζ + 1 are 1 / (2 ∓ √(1 + 2z)).
    growth([x, y]) {
      const [a, b] = squareRoot([1 + 2 * x, 2 * y]);
      return 1 / Math.hypot(2 - a, b);
    },
    outline: () =>
      Array.from({ length: 2 * POINTS_PER_TURN + 1 }, (_, k) => {
        const [once, twice] = [1, 2].map((n) => turn((n * Math.PI * k) / POINTS_PER_TURN));
        return [1.5 - 2 * once[0] + twice[0] / 2, twice[1] / 2 - 2 * once[1]];
      }),
    stableInside: false,
  },
  'crank-nicolson': {
    growth: ([x, y]) => Math.hypot(2 + x, y) / Math.hypot(2 - x, y),
    outline: (far) => [
      [0, -far],
      [0, far],
      [-far, far],
      [-far, -far],
      [0, -far],
    ],
    stableInside: true,
  },
};

/** The factor by which one step multiplies the mode of an eigenvalue. */
export const growthOf = (scheme: SchemeId, dt: number, { real, imaginary }: Complex): number =>
  STABILITY[scheme].growth([real * dt, imaginary * dt]);

export interface Region {
  /** A closed curve in the plane of λ. */
  outline: Pair[];
  stableInside: boolean;
  bounded: boolean;
}

/** The stability region for one step length. It is right as far out as `reach`. */
export function regionOf(scheme: SchemeId, dt: number, reach: number): Region {
  const { outline, stableInside } = STABILITY[scheme];
  const bounded = Number.isFinite(SCHEMES[scheme].reach);
  return { outline: outline(reach * dt).map(([x, y]) => [x / dt, y / dt]), stableInside, bounded };
}
