import { InputError } from '../errors';
import type { Domain } from '../geometry/domain';
import { diagonalOf } from '../geometry/vector';
import type { Job } from '../job';
import { seededRandom } from '../random';
import { formatCount, plural } from '../text';
import type { Generator, GeneratorInput } from './generator';
import { INTERIOR, type RawNodes } from './node-set';
import type { NodePlan } from './plan';
import type { NodeSettings } from './settings';
import { scaledSpacing, uniformSpacing, type Spacing } from './spacing';

const GOOD_COUNT = 0.03;
const PROMISED_COUNT = 0.05;
/** Rigid patterns are left as they are for this many attempts. */
const STRICT_ATTEMPTS = 4;
const MOST_ATTEMPTS = 20;

/** What a generator made. */
export interface Filling {
  raw: RawNodes;
  spacing: Spacing;
  /** If asked for, the boxes of a tree: x, y, z, side and the number of nodes so far, for each. */
  boxes: number[];
}

const USE_DEFAULT = { label: 'Use the advancing front', set: { 'nodes.generator': undefined } };

/** The constant spacing that is predicted to give a number of nodes. */
function uniformFor(count: number, { density }: Generator, domain: Domain): Spacing {
  const { dimension, measure, boundaryMeasure } = domain;
  const { volume, boundary } = density[dimension];
  let s = diagonalOf(domain.bounds);
  for (let round = 0; round < 40; round++)
    s = ((volume * measure + boundary * boundaryMeasure * s) / count) ** (1 / dimension);
  return uniformSpacing(s);
}

/** Runs the generator, again and again if need be, until the count is near the target. */
async function nearestCount(
  target: number,
  attempt: (aim: number, pliant: boolean) => Promise<Filling>,
): Promise<Filling> {
  const missOf = ({ raw }: Filling): number => Math.abs(raw.spacing.length / target - 1);
  let aim = target;
  let latest = await attempt(aim, false);
  let best = latest;
  // The aims that are known to give too few nodes and too many. Counts jump, so the search halves between them.
  let [low, high] = [0, Infinity];
  for (let round = 1; round < MOST_ATTEMPTS; round++) {
    if (missOf(best) <= (round < STRICT_ATTEMPTS ? GOOD_COUNT : PROMISED_COUNT)) break;
    const ratio = target / Math.max(1, latest.raw.spacing.length);
    if (ratio > 1) low = aim;
    else high = aim;
    if (round === STRICT_ATTEMPTS || high < 1.005 * low) [low, high] = [0, Infinity];
    aim *= Math.min(4, ratio);
    if (aim <= low || aim >= high) aim = Math.sqrt(low * high);
    latest = await attempt(aim, round >= STRICT_ATTEMPTS);
    if (missOf(latest) < missOf(best)) best = latest;
  }
  return best;
}

/** Fills the domain with the chosen generator, at the planned spacing or count. */
export async function fillDomain(
  domain: Domain,
  settings: NodeSettings,
  plan: NodePlan,
  job: Job,
  withBoxes: boolean,
): Promise<Filling> {
  const { generator } = settings;
  const { target, expected } = plan;
  const path = 'nodes.generator';
  if (generator.planar && domain.dimension === 3) {
    throw new InputError(`The generator "${generator.id}" works in 2D only, and this domain is 3D.`, {
      path,
      remedy: USE_DEFAULT,
    });
  }
  const flattened = generator.uniform && !plan.spacing.constant;
  if (flattened) {
    job.warn({
      message: `The generator "${generator.id}" cannot follow a spacing that varies, so the nodes are spread evenly.`,
      path,
      remedy: USE_DEFAULT,
    });
  }

  const attempt = async (aim: number, pliant: boolean): Promise<Filling> => {
    const spacing = flattened
      ? uniformFor(aim, generator, domain)
      : target
        ? scaledSpacing(plan.spacing, plan.factorFor(aim))
        : plan.spacing;
    const boxes: number[] = [];
    const input: GeneratorInput = {
      domain,
      spacing,
      random: seededRandom(settings.seed),
      expected,
      pliant,
      job,
    };
    if (withBoxes) input.onBox = (...box) => void boxes.push(...box);
    return { raw: await generator.generate(input, settings.generatorValues), spacing, boxes };
  };
  const filling = await (target ? nearestCount(target, attempt) : attempt(expected, false));

  const count = filling.raw.spacing.length;
  if (filling.raw.part.length === count && !filling.raw.part.includes(INTERIOR)) {
    throw new InputError(
      `The spacing is too coarse: it leaves ${plural(count, 'node')} on the boundary and none inside.`,
      {
        path: target ? 'nodes.count' : 'nodes.spacing',
        remedy: { label: 'Use more nodes', set: { 'nodes.count': Math.max(2000, 10 * count) } },
      },
    );
  }
  if (target && Math.abs(count / target - 1) > PROMISED_COUNT) {
    job.warn({
      message: `The nearest count to ${formatCount(target)} on this domain is ${formatCount(count)}.`,
      path: 'nodes.count',
    });
  }
  return filling;
}
