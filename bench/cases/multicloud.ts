import type { Experiment } from '../../src/engine/experiment';
import type { Section } from '../../src/engine/options';
import { runExperiment, type Result } from '../../src/engine/pipeline/run';
import { Stages, type Cache } from '../../src/engine/pipeline/stages';
import { formatCount, formatNumber } from '../../src/engine/text';
import type { Bench, Case, Figure } from '../case';

const SOLVERS: Readonly<Record<string, Section>> = {
  'ILU(0)': { preconditioner: 'ilu0' },
  'ACMC, t = 1': { preconditioner: 'acmc', overCorrection: 1 },
  ACMC: { preconditioner: 'acmc' },
  SRMC: {},
  'SRMC to 1e-14': { tolerance: 1e-14 },
  'SRMC alone': { type: 'richardson', maxIterations: 100 },
  Automatic: { type: 'auto' },
};

/** The iterations of each solver on one scene, which are infinite where it fails, and the last result. */
async function iterationsOn(
  scene: Experiment,
  bench: Bench,
  common: Section = {},
): Promise<{ counts: Record<string, number>; result?: Result }> {
  const cache: Cache = new Map();
  const counts: Record<string, number> = {};
  let result: Result | undefined;
  for (const [label, section] of Object.entries(SOLVERS)) {
    const solver = { type: 'bicgstab', tolerance: 1e-10, maxIterations: 300, ...common, ...section };
    result = await runExperiment({ ...scene, solver }, new Stages({ cache, pool: bench.pool(2) })).catch(
      () => undefined,
    );
    counts[label] = result?.solution.report?.iterations ?? Infinity;
  }
  return { counts, result };
}

const HOLE = { type: 'ball', center: [0, 0], radius: 0.4, name: 'hole' };
const annulus = (degree: number, mixed: boolean, count: number): Experiment => ({
  domain: { type: 'difference', shapes: [{ type: 'ball', center: [0, 0], radius: 1 }, HOLE] },
  nodes: { count },
  method: { degree, stencilSize: degree === 2 ? 12 : 30 },
  problem: { type: 'poisson', exact: 'sin(3*x)*cos(2*y)' },
  boundary: mixed ? [{ on: 'hole', type: 'neumann' }] : [],
});

/** Case 2 of Zamolo, Nobile and Šarler (2019): a plate with 40 holes, and seven-node multiquadric stencils. */
const G = '(2/3)*(cos(6*pi*x)*cos(6*pi*y) - 2*(x^4 + y^4)^2 + 1/2)';
const HOLES = 'abs(x) < 0.75 and abs(y) < 0.75 and x^4 + y^4 < 0.47';
const perforated = (least: number, mixed: boolean): Experiment => ({
  domain: { type: 'implicit', expression: `-${G}`, min: [-1.1, -1.1], max: [1.1, 1.1] },
  nodes: { spacing: `${least}*(1 + 3*(${G})^2)`, repel: 20 },
  method: { kernel: 'multiquadric', epsilon: 2, degree: 1, stencilSize: 7, neumann: 'local' },
  problem: { type: 'poisson', exact: G },
  boundary: mixed ? [{ where: HOLES, type: 'neumann' }] : [],
});

/** At the coarse and the fine spacing. */
const PLATE_ITERATIONS = {
  Dirichlet: {
    'ILU(0)': [25, 48],
    'ACMC, t = 1': [15, 21],
    ACMC: [12, 16],
    SRMC: [10, 12],
    'SRMC to 1e-14': [13, 16],
    'SRMC alone': [30, 44],
  },
  mixed: {
    'ILU(0)': [95, 193],
    'ACMC, t = 1': [32, 52],
    ACMC: [17, 21],
    SRMC: [13, 16],
    'SRMC to 1e-14': [18, 21],
    'SRMC alone': [40, 53],
  },
};

export default {
  summary: 'Iterations to 1e-10 as the node count grows. The bounds are regression values.',
  slow: true,
  async run(bench) {
    const rows = [['BiCGSTAB iterations', 'Nodes', ...Object.keys(SOLVERS), 'RMS error']];
    const figures: Figure[] = [];
    const series = async (
      name: string,
      scenes: Experiment[],
      common?: Section,
    ): Promise<Record<string, number>[]> => {
      const all = [];
      for (const scene of scenes) {
        const { counts, result } = await iterationsOn(scene, bench, common);
        rows.push([
          name,
          formatCount(result?.nodes.count ?? NaN),
          ...Object.values(counts).map(formatCount),
          formatNumber(result?.solution.error?.rms ?? NaN, 2),
        ]);
        all.push({ ...counts, rms: result?.solution.error?.rms ?? NaN });
      }
      return all;
    };
    for (const degree of [2, 4]) {
      for (const mixed of [false, true]) {
        const name = `Annulus, degree ${degree}, ${mixed ? 'mixed' : 'Dirichlet'}`;
        const all = await series(
          name,
          [4000, 16_000, 64_000].map((count) => annulus(degree, mixed, count)),
        );
        figures.push(
          { name: `${name}: SRMC`, value: Math.max(...all.map(({ SRMC }) => SRMC)), most: 26 },
          { name: `${name}: growth of SRMC`, value: all[2].SRMC / all[0].SRMC, most: 1.6 },
          { name: `${name}: growth of ILU(0)`, value: all[2]['ILU(0)'] / all[0]['ILU(0)'], least: 2.5 },
        );
      }
    }
    for (const [kind, expected] of Object.entries(PLATE_ITERATIONS)) {
      const plates = await series(
        `40 holes, ${kind}`,
        [0.008, 0.004].map((least) => perforated(least, kind === 'mixed')),
        { relaxation: 1.2, restrictionDamping: 0.55 },
      );
      plates.forEach((plate, k) => {
        const name = `40 holes, ${kind}, ${k ? 'fine' : 'coarse'}`;
        for (const [label, counts] of Object.entries(expected))
          figures.push({ name: `${name}: ${label}`, value: plate[label], most: 1.4 * counts[k] });
        // With flux data this scheme's error does not fall at these sizes, so only the solver is held to a bound.
        if (kind === 'Dirichlet')
          figures.push({ name: `${name}: RMS error`, value: plate.rms, most: 2 * [2.1e-3, 5.1e-4][k] });
      });
    }
    bench.table(rows);
    return figures;
  },
} satisfies Case;
