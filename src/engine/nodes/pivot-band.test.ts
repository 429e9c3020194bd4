import { describe, expect, test } from 'vitest';
import { concat } from '../arrays';
import { domainOf } from '../geometry/build-domain';
import { plainJob } from '../job';
import { prepareSolver, readSolverSettings } from '../linalg/linear-solver';
import { ball, disc, L_SHAPE, PLATE, solve } from '../testing';
import {
  dirichletSpectrum,
  evenness,
  laplacianOn,
  nodesOf,
  phs,
  pointsOf,
  settingsOf,
} from './generators/testing';
import { cardinalFunctions, lebesgueFunction } from './lebesgue';
import { nodeSet } from './node-set';
import { placeByPivots } from './pivot-band';
import { uniformSpacing } from './spacing';

const DISC = domainOf(disc());
const BASIS = phs(2, 3, 4);

const ring = (radius, count) =>
  Array.from({ length: count }, (_, k) =>
    [Math.cos, Math.sin, () => 0].map((f) => radius * f((2 * Math.PI * k) / count)),
  );

/** A hexagonal lattice cut off carelessly at the unit circle, with nodes on the circle. */
function clippedLattice(h) {
  const boundary = ring(1, Math.round((2 * Math.PI) / h));
  const points = [...boundary];
  const most = Math.ceil(1.3 / h);
  for (let j = -most; j <= most; j++) {
    for (let i = -most; i <= most; i++) {
      const [x, y] = [(i + (j & 1) / 2 + 0.31) * h, ((j + 0.17) * h * Math.sqrt(3)) / 2];
      if (Math.hypot(x, y) < 1 - 0.02 * h) points.push([x, y, 0]);
    }
  }
  const positions = Float64Array.from(points.flat());
  const spacing = new Float64Array(points.length).fill(h);
  return nodeSet({ positions, spacing, normals: positions, part: new Int32Array(boundary.length) }, 2);
}

const optimised = (nodes, pivotPasses, pivotStencilSize = 37) =>
  placeByPivots(
    nodes,
    DISC,
    uniformSpacing(nodes.spacing[0]),
    settingsOf({ pivotPasses, pivotStencilSize }),
    plainJob(),
  );

/** The Lebesgue constant within two spacings of the circle, and the spectrum of the Laplacian. */
async function measure(nodes, size) {
  const samples = Array.from({ length: 13 }, (_, k) => ring(1 - (k * nodes.spacing[0]) / 6, 400)).flat();
  const centres = {
    dimension: 2,
    count: samples.length,
    positions: Float64Array.from(samples.flat()),
    spacing: new Float64Array(samples.length).fill(nodes.spacing[0]),
  };
  return {
    lebesgue: Math.max(...lebesgueFunction(await cardinalFunctions(nodes, centres, BASIS, size, plainJob()))),
    ...dirichletSpectrum(await laplacianOn(nodes, BASIS, size), nodes.interior),
  };
}

/** I₀(√i r) as its real and imaginary parts: the Kelvin functions ber and bei. */
function kelvin(r) {
  const sum = [0, 0];
  for (let k = 0, term = 1; k < 20; k++, term *= (r * r) / (4 * k * k))
    sum[k % 2] += k % 4 < 2 ? term : -term;
  return sum;
}

/** u(r, 10) for u_t = Δu + sin t in the disc: Im[−i e^(it) (1 − I₀(√i r)/I₀(√i))]. */
function periodicHeat(r) {
  const [[a, b], [c, d]] = [kelvin(r), kelvin(1)];
  const size = c * c + d * d;
  return -(1 - (a * c + b * d) / size) * Math.cos(10) - ((b * c - a * d) / size) * Math.sin(10);
}

/** The relative error of that state, from (i − L)w = 1 as a real system for both parts of w. */
async function heatError(nodes) {
  const { count, part } = nodes;
  const laplacian = await laplacianOn(nodes, BASIS, 37);
  const [starts, indices, values] = [[0], [], []];
  const b = new Float64Array(2 * count);
  for (let row = 0; row < 2 * count; row++) {
    const [i, shift] = [row % count, row < count ? 0 : count];
    if (part[i] >= 0) {
      indices.push(row);
      values.push(1);
    } else {
      for (let k = laplacian.starts[i]; k < laplacian.starts[i + 1]; k++) {
        indices.push(laplacian.indices[k] + shift);
        values.push(-laplacian.values[k]);
      }
      indices.push(i + count - shift);
      values.push(shift ? 1 : -1);
      b[row] = shift ? 0 : 1;
    }
    starts.push(indices.length);
  }
  const matrix = {
    rows: 2 * count,
    columns: 2 * count,
    starts: Int32Array.from(starts),
    indices: Int32Array.from(indices),
    values: Float64Array.from(values),
  };
  const places = {
    positions: concat(nodes.positions, nodes.positions),
    spacing: concat(nodes.spacing, nodes.spacing),
  };
  const solver = await prepareSolver(
    { ...places, dimension: 2, matrix },
    readSolverSettings({}, new Map()),
    plainJob(),
  );
  const { x } = await solver.solve(b, plainJob());
  const exact = pointsOf(nodes).map((point) => periodicHeat(Math.hypot(...point)));
  const errors = exact.map((u, i) => Math.abs(x[i] * Math.sin(10) + x[count + i] * Math.cos(10) - u));
  return Math.max(...errors) / Math.max(...exact.map(Math.abs));
}

describe('on a lattice clipped to the disc', () => {
  test('two passes lower the Lebesgue constant, part the close pairs and shrink the spectrum', async () => {
    const start = clippedLattice(0.1);
    const nodes = await optimised(start, 2);
    const [before, after] = [await measure(start, 37), await measure(nodes, 37)];
    expect([start.count, nodes.count]).toEqual([426, 426]);
    expect(before.lebesgue).toBeGreaterThan(4.4);
    expect(before.bottom).toBeLessThan(-7000);
    expect(after.lebesgue).toBeLessThan(3.8);
    expect(evenness(nodes).leastGap).toBeGreaterThan(0.3);
    expect(after.bottom).toBeGreaterThan(-4000);
    expect(Math.abs(after.top + 2.404826 ** 2)).toBeLessThan(0.003);
  });

  test('periodic heating converges at about order 4 after one pass', async () => {
    expect(periodicHeat(0)).toBeCloseTo(-0.0934841, 7);
    const errors = [];
    for (const h of [0.2, 0.1, 0.05]) errors.push(await heatError(await optimised(clippedLattice(h), 1)));
    [1.2e-5, 1.1e-6, 8.3e-8].forEach((regression, k) =>
      expect(Math.abs(Math.log(errors[k] / regression))).toBeLessThan(Math.log(3)),
    );
    expect(Math.log2(errors[1] / errors[2])).toBeGreaterThan(3.3);
  });

  test('shrinking the stencils step by step makes 19 nodes enough for degree 4', async () => {
    const start = clippedLattice(0.1);
    let nodes = start;
    for (const size of [30, 28, 26, 24, 22, 21, 20, 19]) nodes = await optimised(nodes, 3, size);
    const [before, after] = [await measure(start, 19), await measure(nodes, 19)];
    expect(after.top).toBeLessThan(0);
    expect(after.lebesgue).toBeLessThan(before.lebesgue / 4);
  });
});

describe('after a generator', () => {
  test.each([
    ['hexagonal nodes in an L', L_SHAPE, { generator: 'hexagonal', count: 500 }],
    ['graded Halton points in a plate', PLATE, { generator: 'halton', spacing: '0.06 + 0.03*x' }],
    ['Halton points in a ball', ball(), { generator: 'halton', count: 600 }],
  ])('%s keep their count and their core, and solve Poisson', async (_, domain, section) => {
    const start = await nodesOf(domain, section);
    const { nodes, solution, warnings } = await solve({
      domain,
      nodes: { ...section, pivotPasses: 1 },
      problem: { exact: 'x^2 - x*y + 3*y^2' },
    });
    const kept = new Set(pointsOf(nodes).map(String));
    const core = pointsOf(start.nodes).filter(
      (point, i) => start.domain.distance(...point) > 2.5 * start.nodes.spacing[i],
    );
    expect(warnings).toEqual([]);
    expect(nodes.count).toBe(start.nodes.count);
    expect(core.every((point) => kept.has(String(point)))).toBe(true);
    expect(nodes.positions).not.toEqual(start.nodes.positions);
    expect(solution.error.max).toBeLessThan(1e-8);
  });

  test('a stencil too small for its degree is refused', async () => {
    await expect(nodesOf(disc(), { count: 200, pivotPasses: 1, pivotStencilSize: 10 })).rejects.toThrow(
      'Stencils of 10 nodes cannot carry the 15 polynomials of degree 4.',
    );
  });
});
