import { extent } from '../../arrays';
import { ComputationError } from '../../errors';
import { diagonalOf } from '../../geometry/vector';
import type { Eigenpair } from '../../linalg/eigen';
import type { Values } from '../../options';
import { formatNumber, plural } from '../../text';
import { conditionsOf } from '../boundary/conditions';
import { collocate, layoutOf } from '../boundary/layout';
import type { NodalField, Setting, Solution } from '../problem';
import type { OPTIONS } from './definition';
import { alignMultiplets } from './multiplets';
import { EIGEN_TOLERANCE, lowestModes } from './spectrum';

/** A mode with fewer nodes than this per wavelength is not resolved. */
const NODES_PER_WAVE = 6;

function modeField({ vector }: Eigenpair, eigenvalue: number, index: number): NodalField {
  const [low, high] = extent(vector);
  const peak = high >= -low ? high : low;
  return {
    name: `mode${index + 1}`,
    label: `Mode ${index + 1}: λ = ${formatNumber(eigenvalue, 5)}`,
    values: vector.map((value) => value / peak),
    signed: true,
    upToSign: true,
  };
}

/** Δu = λu. */
export async function solve(setting: Setting, { modes: count }: Values<typeof OPTIONS>): Promise<Solution> {
  const { stages, domain, nodes, solver } = setting;
  const conditions = await conditionsOf(setting);
  const layout = await layoutOf(setting, conditions);
  const [operator] = await layout.operators(['laplacian']);
  const { modes, report } = await stages.cached(
    'solve',
    'modes',
    [operator, layout.condition, count, solver],
    (job) => lowestModes(setting, layout, operator, count, job),
  );
  const loose = modes.findIndex(({ residual }) => !(residual < 100 * EIGEN_TOLERANCE));
  if (loose >= 0)
    throw new ComputationError(`Mode ${loose + 1} did not converge. Ask for fewer modes.`, {
      path: 'problem.modes',
    });

  const negligible = 1e-7 / diagonalOf(domain.bounds) ** 2;
  const eigenvalues = modes.map(({ real }) => (Math.abs(real) < negligible ? 0 : real));
  const feedsBack = conditions.flux.some((i) => conditions.a[i] < 0);
  const spurious = modes.filter(
    ({ real, imaginary }) =>
      (real > negligible && !feedsBack) || Math.abs(imaginary) > 0.02 * Math.abs(real) + negligible,
  );
  if (spurious.length > 0) {
    stages.warnings.push({
      message: `The nodes give ${plural(spurious.length, 'mode')} with a growing or complex eigenvalue, which the true Laplacian does not have. Try other nodes or a lower degree.`,
      path: 'method.degree',
    });
  }
  const coarse = eigenvalues.findIndex(
    (value) => Math.sqrt(-value) * extent(nodes.spacing)[1] > (2 * Math.PI) / NODES_PER_WAVE,
  );
  if (coarse >= 0)
    stages.warnings.push({
      message: `From mode ${coarse + 1} on there are fewer than ${NODES_PER_WAVE} nodes per wavelength. Use more nodes.`,
      path: 'nodes.count',
    });

  const first = eigenvalues.find((value) => value !== 0);
  return {
    fields: (nodes.surface ? alignMultiplets(modes, nodes, domain.bounds) : modes).map((mode, index) =>
      modeField(mode, eigenvalues[index], index),
    ),
    quantities: {
      ...(first && { firstEigenvalue: first }),
      ...Object.fromEntries(eigenvalues.map((value, index) => [`eigenvalue${index + 1}`, value])),
    },
    report,
    operators: [{ tex: '\\Delta', matrix: operator, sources: layout.points }],
    ghosts: layout.points.positions.subarray(3 * nodes.count),
    ruleOf: conditions.ruleOf,
    steady: {
      layout,
      assemble: () => collocate(layout, [{ operator, factor: -1 }]),
    },
  };
}
