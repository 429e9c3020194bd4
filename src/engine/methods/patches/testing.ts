import { radicalInverse } from '../../nodes/generators/halton';
import { disc, minus, solve } from '../../testing';

export const OFF_CENTRE_HOLE = minus(disc(), disc(0.3, [0.35, 0.2], { name: 'hole' }));

export const FRANKE =
  '0.75 exp(-((9x-2)^2 + (9y-2)^2)/4) + 0.75 exp(-(9x+1)^2/49 - (9y+1)^2/10) + 0.5 exp(-((9x-7)^2 + (9y-3)^2)/4) - 0.2 exp(-(9x-4)^2 - (9y-7)^2)';

/** n² nodes on the unit square: equally spaced on the boundary, and Halton points half a spacing inside it. */
export function haltonSquare(n) {
  const steps = Array.from({ length: n - 1 }, (_, k) => k / (n - 1));
  const rim = steps.flatMap((s) => [
    [s, 0],
    [1, s],
    [1 - s, 1],
    [0, 1 - s],
  ]);
  const margin = 0.5 / (n - 1);
  const inside = Array.from({ length: (n - 2) ** 2 }, (_, k) =>
    [2, 3].map((base) => margin + (1 - 2 * margin) * radicalInverse(k + 1, base)),
  );
  return {
    type: 'nodes',
    points: [...rim, ...inside],
    boundary: rim.map((_, k) => k),
    normals: rim.map((point) => point.map((value) => +(value === 1) - +(value === 0))),
  };
}

/** Poisson's equation as Arefian and Mirzaei set it: patches of radius 4 / n, on a grid of that spacing. */
export const compactScene = (n, { power = 7, ...method } = {}, more = {}) => ({
  domain: haltonSquare(n),
  method: {
    type: 'compact-pu',
    power,
    degree: Math.floor(power / 2),
    patchesPerSide: n / 4,
    patchRadius: 4 / n,
    neumann: 'boundary',
    lineOfSight: false,
    ...method,
  },
  problem: { exact: FRANKE },
  ...more,
});

export const maxErrorOf = async (scene, control = {}) => (await solve(scene, control)).solution.error.max;

/** The least-squares slope of −log error against log size. */
export function fittedOrder(sizes, errors) {
  const [x, y] = [sizes, errors].map((list) => list.map(Math.log));
  const mean = x.reduce((sum, value) => sum + value) / x.length;
  const moment = (values) => values.reduce((sum, value, k) => sum + value * (x[k] - mean), 0);
  return -moment(y) / moment(x);
}
