import { InputError } from '../errors';
import { vec3 } from '../geometry/vector';
import type { Job } from '../job';
import { multiply } from '../linalg/sparse';
import { nodeVolumes } from '../nodes/node-set';
import type { Result } from '../pipeline/run';
import { statistics } from '../problems/measures';
import { alternatives, formatPoint, quote } from '../text';
import type { Nominal, SolvedSample } from './ensemble';
import { describeSample, type Uncertainty } from './inputs';
import { covers, fieldOf, samplerOf } from './reading';

/** The one number whose mean and deviation are asked for. */
export interface Output {
  label: string;
  of(sample: SolvedSample): Promise<number> | number;
}

/** Refuses a probe that is not in the nominal domain. */
export function checkProbe({ probe, quantity }: Uncertainty, nominal: Nominal): void {
  if (!probe || quantity !== undefined) return;
  const [point, { dimension }] = [vec3(probe), nominal.domain];
  if (probe.length === dimension && covers(nominal, Float64Array.from(point), 0)) return;
  const path = 'uncertainty.probe';
  throw new InputError(
    `The probe at ${formatPoint(probe, probe.length)} is not in the ${dimension}D domain.`,
    {
      path,
      marks: [...point],
      remedy: { label: 'Average over the domain', set: { [path]: undefined } },
    },
  );
}

function unknown(key: 'field' | 'quantity', name: string, known: readonly string[], where = ''): InputError {
  const path = `uncertainty.${key}`;
  return new InputError(`There is no ${key} ${quote(name)}${where}. Use ${alternatives(known, 20)}.`, {
    path,
    remedy: { label: 'Use the first field', set: { [path]: undefined } },
  });
}

/** Refuses an output that the nominal solution does not have. A run in time may gain quantities on its way. */
export function checkOutput({ quantity, field }: Uncertainty, { solution }: Result): void {
  const [fields, quantities] = [solution.fields.map(({ name }) => name), Object.keys(solution.quantities)];
  if (quantity === undefined) {
    if (field !== undefined && !fields.includes(field)) throw unknown('field', field, fields);
  } else if (!solution.evolution && !quantities.includes(quantity))
    throw unknown('quantity', quantity, quantities);
}

export function outputOf(
  { quantity, field, probe, variables }: Uncertainty,
  nominal: Result,
  job: Job,
): Output {
  if (quantity !== undefined) {
    const of = ({ outcome: { quantities }, xi }: SolvedSample): number => {
      if (Object.hasOwn(quantities, quantity)) return quantities[quantity];
      const where = ` in the sample with ${describeSample(variables, xi)}`;
      throw unknown('quantity', quantity, Object.keys(quantities), where);
    };
    return { label: quantity, of };
  }
  const { fields } = nominal.solution;
  const { name, label } = fields.find((own) => own.name === field) ?? fields[0];
  if (!probe) {
    return {
      label: `average of ${label}`,
      of: (sample) =>
        statistics(fieldOf(sample, name), nodeVolumes(sample.outcome.nodes, sample.domain.measure)).mean,
    };
  }
  const [point, place] = [Float64Array.from(vec3(probe)), formatPoint(probe, probe.length)];
  return {
    label: `${label} at ${place}`,
    async of(sample) {
      if (!covers({ domain: sample.domain, nodes: sample.outcome.nodes }, point, 0)) {
        job.warn({
          message: `A wall passes over the probe at ${place} in some samples, which read the wall's value. The expansion converges slowly there.`,
          path: 'uncertainty.probe',
          marks: [...point],
        });
      }
      return multiply(await samplerOf(sample, point, nominal, job), fieldOf(sample, name))[0];
    },
  };
}
