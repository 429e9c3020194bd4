import { InputError } from '../errors';
import type { Job } from '../job';
import { kernelOf } from '../methods/basis';
import { MOST_EXTENDED_NODES } from '../methods/local-matrix';
import { unitStencil } from '../methods/node-polynomials';
import { factorial } from '../methods/operators';
import { readStencil, weightsOf, type OwnStencil } from '../methods/single-stencil';
import { formatNumber } from '../text';
import { exactDegreeOf } from './examine';
import { growthFunctions, weightedNorm } from './growth';
import { kernelFactors } from './kernel-bound';
import { hasNativeNorm, worstCase } from './power-function';
import type { Specimen } from './specimen';
import { derivativesOf, readTest, seminorm, trial } from './test-function';

/** Where errors are measured: on the test function, or at their worst in the native space of a kernel. */
export type Measure = 'test' | 'own' | 'gaussian' | 'matern' | 'phs';

/** Errors and their bounds as the stencil shrinks about its centre by h = 1, ½, ¼, …, with ε fixed. */
export interface Bounds {
  scales: number[];
  /** On the test function, or in the worst case; absent where the power function says the same. */
  errors?: number[];
  /** The power function. */
  least?: number[];
  bounds: { order: number; values: number[] }[];
  /** What the errors were measured in. */
  caption: string;
}

const HALVINGS = 10;
const SCALES = Array.from({ length: HALVINGS + 1 }, (_, n) => 2 ** -n);
const HIGHEST_ORDER = 7;

export const shrunk = (own: OwnStencil, h: number): OwnStencil => ({
  ...own,
  offsets: own.offsets.map((x) => h * x),
});

async function atEachScale<T>(job: Job, compute: (h: number) => T): Promise<T[]> {
  const results: T[] = [];
  for (const h of SCALES) {
    await job.tick();
    results.push(compute(h));
  }
  return results;
}

/** Weights that are exact below degree q err by at most Σ|wⱼ| rⱼ^q |f|_q / q!. */
async function onTest(specimen: Specimen, own: OwnStencil, job: Job): Promise<Bounds> {
  const test = readTest(specimen);
  const steps = await atEachScale(job, (h) => {
    const small = shrunk(own, h);
    const weights = weightsOf(small);
    const { exact, approximate } = trial(small, weights, test);
    return { small, weights, error: Math.abs(approximate - exact), degree: exactDegreeOf(small, weights) };
  });
  const highest = Math.min(HIGHEST_ORDER, ...steps.map(({ degree }) => degree + 1));
  const bounds: Bounds['bounds'] = [];
  for (const [order, derivatives] of derivativesOf(test, own.basis.dimension, highest).entries()) {
    if (order <= own.operator.order) continue;
    const values = await atEachScale(job, (h) => {
      const { small, weights } = steps[SCALES.indexOf(h)];
      return (weightedNorm(small, weights, order, 1) * seminorm(derivatives, small)) / factorial(order);
    });
    bounds.push({ order, values });
  }
  const caption =
    bounds.length > 0
      ? 'The error on the test function, under the bounds that polynomial exactness gives. It rises again where round-off takes over.'
      : 'The error on the test function. These weights are exact for too few polynomials to have a bound of this kind.';
  return { scales: SCALES, errors: steps.map(({ error }) => error), bounds, caption };
}

function normOf(specimen: Specimen, own: OwnStencil, measure: Measure): OwnStencil {
  const { order } = own.operator;
  if (measure === 'own' && !own.formula && hasNativeNorm(own.basis, own.operator)) return own;
  const epsilon = own.epsilon || 1 / unitStencil(own.offsets).radius;
  const method =
    measure === 'phs'
      ? { power: 2 * order + 1, degree: order }
      : measure === 'matern'
        ? { kernel: 'matern', smoothness: Math.max(5, order + 1), epsilon, degree: -1 }
        : { kernel: 'gaussian', epsilon, degree: -1 };
  return readStencil({ ...specimen, method });
}

function describe({ basis, epsilon }: OwnStencil): string {
  const { power, smoothness } = basis.values;
  const details = [
    power && `power ${power}`,
    smoothness && `smoothness ${smoothness}`,
    epsilon && `ε = ${formatNumber(epsilon)}`,
  ];
  return `the ${kernelOf(basis).label} kernel (${details.filter(Boolean).join(', ')})`;
}

/** The power function is at most ρ_q √M_q / q! for every q that the kernel is smooth enough for. */
async function inNativeSpace(
  specimen: Specimen,
  own: OwnStencil,
  measure: Measure,
  job: Job,
): Promise<Bounds> {
  if (specimen.nodes.length > MOST_EXTENDED_NODES)
    throw new InputError(`The power function is limited to ${MOST_EXTENDED_NODES} nodes.`);
  const norm = normOf(specimen, own, measure);
  const { degree, values } = norm.basis;
  if (norm !== own && exactDegreeOf(own, weightsOf(own)) < degree)
    throw new InputError(`This norm needs weights that are exact for degree ${degree}. Raise the degree.`);
  const worst = await atEachScale(job, (h) =>
    worstCase(shrunk(norm, h), norm === own ? undefined : weightsOf(shrunk(own, h))),
  );
  const bounds: Bounds['bounds'] = [];
  for (const { order, value } of growthFunctions(own)) {
    if (
      order <= degree ||
      order > HIGHEST_ORDER ||
      value === Infinity ||
      2 * order > kernelOf(norm.basis).order(values)
    )
      continue;
    await job.tick();
    const factors = kernelFactors(norm, order, HALVINGS);
    bounds.push({
      order,
      values: SCALES.map((h, n) => value * h ** (order - own.operator.order) * factors[n]),
    });
  }
  const stand =
    measure === 'own' && norm !== own
      ? 'These weights have no native space of their own for this operator. '
      : '';
  return {
    scales: SCALES,
    errors: norm === own ? undefined : worst.map(({ score = NaN }) => score),
    least: worst.map(({ power }) => power),
    bounds,
    caption: `${stand}Worst errors over functions of norm 1 for ${describe(norm)}. The power function is the least that any weights achieve, and the bounds are on it.`,
  };
}

export function boundsOf(specimen: Specimen, measure: Measure, job: Job): Promise<Bounds> {
  const own = readStencil(specimen);
  return measure === 'test' ? onTest(specimen, own, job) : inNativeSpace(specimen, own, measure, job);
}
