import fc from 'fast-check';
import { Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { range } from '../arrays';
import { plainJob } from '../job';
import { disc, PLATE } from '../testing';
import { dirichletSpectrum, laplacianOn, nodesOf, phs } from './generators/testing';
import { greedyPivots } from './greedy-pivots';
import { cardinalFunctions, lebesgueFunction, lebesgueNearNodes } from './lebesgue';

const line = (xs) => ({
  dimension: 1,
  count: xs.length,
  positions: Float64Array.from(xs.flatMap((x) => [x, 0, 0])),
  spacing: new Float64Array(xs.length).fill(2 / xs.length),
});
const equispaced = (count) => Array.from({ length: count }, (_, i) => -1 + (2 * i) / (count - 1));

/** The Lebesgue constant, from 20 samples in each gap. By default the stencils are those of Liu and Platte's §4.1. */
async function lebesgueConstant(xs, degree = 14, size = 37) {
  const samples = xs.slice(1).flatMap((x, i) =>
    equispaced(21)
      .slice(1)
      .map((t) => (xs[i] * (1 - t) + x * (1 + t)) / 2),
  );
  const matrix = await cardinalFunctions(line(xs), line(samples), phs(1, 5, degree), size, plainJob());
  return Math.max(...lebesgueFunction(matrix));
}

const spectrumOf = async (xs) =>
  dirichletSpectrum(await laplacianOn(line(xs), phs(1, 5, 14), 37), range(xs.length).slice(1, -1));

function sparseOf(rows) {
  const columns = rows[0].length;
  return {
    rows: rows.length,
    columns,
    starts: range(rows.length + 1).map((i) => i * columns),
    indices: range(rows.length * columns).map((k) => k % columns),
    values: Float64Array.from(rows.flat()),
  };
}

describe('the piecewise Lebesgue constant', () => {
  test('is 5/4 for parabolas through three of four equispaced nodes', async () => {
    expect(await lebesgueConstant(equispaced(4), 2, 3)).toBeCloseTo(1.25, 3);
  });

  test('is 4.59 on equispaced nodes, whose Laplacian has complex eigenvalues', async () => {
    expect(Math.abs((await lebesgueConstant(equispaced(200))) - 4.6)).toBeLessThan(0.05);
    expect((await spectrumOf(equispaced(200))).imaginary).toBeGreaterThan(1000);
  });

  test('falls to 1.82 under the Kosloff–Tal-Ezer map, and to 1.89 under its inverse', async () => {
    const mapped = equispaced(200).map(
      (e) => Math.asin(0.9999 * Math.sin((Math.PI * e) / 2)) / Math.asin(0.9999),
    );
    const inverse = equispaced(200).map((e) => Math.sin(e * Math.asin(0.995)) / 0.995);
    expect(Math.abs((await lebesgueConstant(mapped)) - 1.82)).toBeLessThan(0.03);
    expect(Math.abs((await lebesgueConstant(inverse)) - 1.89)).toBeLessThan(0.05);
  });

  test('is larger near the boundary than inside, and larger on random nodes than on a front', async () => {
    const peaksOf = async (shape, generator) => {
      const { nodes, domain } = await nodesOf(shape, { generator, count: 600 });
      const peaks = await lebesgueNearNodes(nodes, domain, phs(2, 3, 4), 31, plainJob());
      const mean = (indices) => indices.reduce((sum, i) => sum + peaks[i], 0) / indices.length;
      return { least: Math.min(...peaks), inside: mean(nodes.interior), boundary: mean(nodes.boundary) };
    };
    for (const shape of [disc(), PLATE]) {
      const [front, random] = [await peaksOf(shape, 'advancing-front'), await peaksOf(shape, 'random')];
      expect(front.least).toBeGreaterThan(1);
      expect(front.boundary).toBeGreaterThan(front.inside);
      expect(random.inside).toBeGreaterThan(front.inside);
    }
  });
});

describe('greedy pivots', () => {
  test('are those of Gram–Schmidt on the longest remaining row', async () => {
    const entry = fc.integer({ min: -1e6, max: 1e6 }).map((n) => Math.sin(n + 0.5));
    const matrices = fc.array(fc.array(entry, { minLength: 5, maxLength: 5 }), {
      minLength: 8,
      maxLength: 30,
    });
    const property = fc.asyncProperty(matrices, async (rows) => {
      let left = new Matrix(rows);
      for (const pivot of await greedyPivots(sparseOf(rows), plainJob())) {
        const lengths = rows.map((_, i) => left.getRowVector(i).norm());
        expect(lengths[pivot]).toBeGreaterThan(Math.max(...lengths) - 1e-3);
        const q = left.getRowVector(pivot).div(lengths[pivot]);
        left = left.sub(left.mmul(q.transpose()).mmul(q));
      }
      expect(left.norm()).toBeLessThan(1e-2);
    });
    await fc.assert(property, { seed: 1, numRuns: 50 });
  });

  test('stop at the rank', async () => {
    expect(
      await greedyPivots(
        sparseOf([
          [1, 2, 0],
          [2, 4, 0],
          [0, 1, 0],
        ]),
        plainJob(),
      ),
    ).toEqual(Int32Array.of(1, 2));
  });

  test('on Chebyshev polynomials are approximate Fekete points', async () => {
    const candidates = equispaced(1000);
    const rows = candidates.map((x) => Array.from(range(21), (k) => Math.cos(k * Math.acos(x))));
    const xs = Array.from(await greedyPivots(sparseOf(rows), plainJob()), (i) => candidates[i]);
    const lagrange = (nodes) =>
      Math.max(
        ...equispaced(4000).map((x) =>
          nodes.reduce(
            (sum, a) => sum + Math.abs(nodes.reduce((l, b) => (a === b ? l : (l * (x - b)) / (a - b)), 1)),
            0,
          ),
        ),
      );
    expect(xs).toHaveLength(21);
    expect(lagrange(xs)).toBeLessThan(3);
    expect(lagrange(equispaced(21))).toBeGreaterThan(1e4);
  });

  test('on cardinal functions cluster nodes at the ends of an interval and make the spectrum real', async () => {
    const candidates = equispaced(1991);
    let xs = equispaced(200);
    const constants = [];
    for (let pass = 0; pass < 4; pass++) {
      const matrix = await cardinalFunctions(line(xs), line(candidates), phs(1, 5, 14), 37, plainJob());
      xs = Array.from((await greedyPivots(matrix, plainJob())).sort(), (i) => candidates[i]);
      constants.push(await lebesgueConstant(xs));
    }
    const { top, imaginary } = await spectrumOf(xs);
    expect(constants[0]).toBeLessThan(2.4);
    expect(constants[3]).toBeLessThan(2.1);
    expect(imaginary).toBe(0);
    expect(Math.abs(top + Math.PI ** 2 / 4)).toBeLessThan(1e-4);
    expect((xs[1] - xs[0]) / (2 / 199)).toBeGreaterThanOrEqual(0.3 - 1e-9);
    expect((xs[1] - xs[0]) / (2 / 199)).toBeLessThanOrEqual(0.6 + 1e-9);
  });
});
