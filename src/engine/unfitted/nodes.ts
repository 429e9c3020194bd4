import { concat } from '../arrays';
import { InputError, type Notice } from '../errors';
import type { Domain } from '../geometry/domain';
import { vec3, type Bounds } from '../geometry/vector';
import type { Job } from '../job';
import { boundaryNodes } from '../nodes/boundary-nodes';
import { warnOfThinParts } from '../nodes/coverage';
import type { GeneratedNodes } from '../nodes/generate';
import { GENERATORS } from '../nodes/generators';
import { nodeSet } from '../nodes/node-set';
import type { Placing } from '../nodes/placer';
import { CLOSE_PACKED } from '../nodes/seeds';
import { scaledSpacing, uniformSpacing, type Spacing } from '../nodes/spacing';
import { Terrain } from '../nodes/terrain';
import { seededRandom } from '../random';
import { formatCount } from '../text';
import { endlessCloud, generatedCloud, type FrozenCloud } from './clouds';
import type { UnfittedValues } from './method';
import { supported } from './support';

/** How far the scattered cloud is from its lattice, in spacings. Exact rows cannot carry a high degree beside a flat wall. */
const SHAKE = 0.15;
/** A node nearer to the boundary than this, in spacings, could coincide with a boundary point. */
const TOUCHING = 1e-3;
/** A spacing that follows from a count is rounded to steps of this much in the count, so that moving a shape keeps it. */
const COUNT_STEP = 0.02;
const PROMISED_COUNT = 0.05;
const MOST_ATTEMPTS = 12;
/** A window that holds more idle nodes than this shows none. */
const MOST_IDLE = 150_000;

type Kind = Exclude<UnfittedValues['cloud'], 'auto'>;

function kindOf({ settings, plan, domain }: Placing, { cloud, cloudBox }: UnfittedValues): Kind {
  if (domain.givenNodes ?? domain.surface) return 'fitted';
  if (cloud !== 'auto') return cloud;
  const plain = settings.generator === GENERATORS[0] && settings.repel === 0 && settings.pivotPasses === 0;
  return plain && plan.spacing.constant && !cloudBox ? 'scattered' : 'generator';
}

/**
 * The step of an endless cloud's lattice, in spacings. Shaking brings the nearest neighbours closer, so the
 * scattered cloud is wider: as dense as the default generator's nodes.
 */
const stepOf = (kind: Kind, { dimension }: Domain): number =>
  kind === 'scattered'
    ? (CLOSE_PACKED[dimension] / GENERATORS[0].density[dimension].volume) ** (1 / dimension)
    : 1;

function idleOf(cloud: FrozenCloud, domain: Domain, { constant }: Spacing, window: Bounds): Float64Array {
  const { min, max } = window;
  const cells = [0, 1, 2].reduce(
    (all, axis) => all * (1 + (max[axis] - min[axis]) / (constant ?? Infinity)),
    1,
  );
  const found: number[] = [];
  if (cells <= MOST_IDLE) {
    cloud.within(window, (x, y, z) => {
      const seen = x >= min[0] && x <= max[0] && y >= min[1] && y <= max[1] && z >= min[2] && z <= max[2];
      if (seen && !domain.contains(x, y, z)) found.push(x, y, z);
    });
  }
  return Float64Array.from(found);
}

/** The cloud's nodes inside the domain, and the boundary points that they can support. */
async function cutOut(
  { domain, settings }: Placing,
  values: UnfittedValues,
  kind: Kind,
  spacing: Spacing,
  job: Job,
): Promise<GeneratedNodes> {
  const { dimension } = domain;
  const { seed, jitter } = settings;
  const ratio = values.boundarySpacing;
  const cloud =
    kind === 'generator'
      ? await generatedCloud(domain, settings, spacing, values.cloudBox, job)
      : endlessCloud({
          dimension,
          spacing: stepOf(kind, domain) * (spacing.constant ?? 0),
          offset: vec3(values.cloudOffset),
          shake: jitter / Math.sqrt(dimension) || (kind === 'scattered' ? SHAKE : 0),
          seed,
        });
  const all = await boundaryNodes(domain, scaledSpacing(spacing, ratio), seededRandom(seed), job);
  for (let i = 0; i < all.count; i++) all.spacing[i] /= ratio;
  const terrain = new Terrain(domain, spacing);
  const [inside, spacings]: number[][] = [[], []];
  const reach = spacing.constant ?? all.spacing[0];
  await cloud.near(
    terrain,
    (x, y, z) => {
      const depth = terrain.depth(x, y, z, reach);
      const s = depth > 0 ? spacing.at(x, y, z) : Infinity;
      if (depth <= TOUCHING * Math.min(s, reach)) return;
      inside.push(x, y, z);
      spacings.push(s);
    },
    job,
  );
  const raw = all.finish();
  const whole = { ...raw, positions: concat(raw.positions, inside), spacing: concat(raw.spacing, spacings) };
  const nodes = await supported(nodeSet(whole, dimension), domain, ratio, job);
  return { nodes, spacing, idle: (window) => idleOf(cloud, domain, spacing, window) };
}

/** The even spacing at which a lattice with this step and the boundary points number `count` together. */
function packedSpacing(
  { dimension, measure, boundaryMeasure }: Domain,
  step: number,
  ratio: number,
  count: number,
): number {
  let s = (measure / count) ** (1 / dimension);
  for (let round = 0; round < 40; round++) {
    const load =
      (CLOSE_PACKED[dimension] * measure) / step ** dimension +
      (boundaryMeasure * s) / ratio ** (dimension - 1);
    s = (load / count) ** (1 / dimension);
  }
  return s;
}

async function placed(
  placing: Placing,
  values: UnfittedValues,
  kind: Kind,
  job: Job,
): Promise<GeneratedNodes> {
  const { domain, plan, settings } = placing;
  const even = kind !== 'generator' || settings.generator.uniform;
  const flattened = even && !plan.spacing.constant;
  if (flattened) {
    job.warn({
      message: 'This cloud cannot follow a spacing that varies, so the nodes are spread evenly.',
      path: 'method.cloud',
      remedy: {
        label: 'Follow the spacing',
        set: { 'method.cloud': undefined, 'nodes.generator': undefined },
      },
    });
  }
  const target = plan.target ?? (flattened ? plan.expected : undefined);
  if (!target) return cutOut(placing, values, kind, plan.spacing, job);

  const step = COUNT_STEP / domain.dimension;
  const spacingFor = (aim: number): Spacing => {
    if (!even && !plan.spacing.constant) return scaledSpacing(plan.spacing, plan.factorFor(aim));
    const s = even
      ? packedSpacing(domain, stepOf(kind, domain), values.boundarySpacing, aim)
      : (plan.spacing.constant ?? 0) * plan.factorFor(aim);
    return uniformSpacing(Math.exp(step * Math.round(Math.log(s) / step)));
  };
  let best: { made: GeneratedNodes; miss: number; warnings: Notice[] } | undefined;
  for (
    let attempt = 0, aim = target;
    !best || (attempt < MOST_ATTEMPTS && best.miss > PROMISED_COUNT);
    attempt++
  ) {
    const warnings: Notice[] = [];
    const made = await cutOut(placing, values, kind, spacingFor(aim), {
      ...job,
      warn: (notice) => warnings.push(notice),
    });
    const miss = Math.abs(made.nodes.count / target - 1);
    if (!best || miss < best.miss) best = { made, miss, warnings };
    // Ever shorter corrections, because a small count jumps about.
    aim *= Math.min(4, target / Math.max(1, made.nodes.count)) ** (1 / (1 + attempt / 3));
  }
  best.warnings.forEach(job.warn);
  if (best.miss > PROMISED_COUNT) {
    job.warn({
      message: `The nearest count to ${formatCount(target)} on this domain is ${formatCount(best.made.nodes.count)}.`,
      path: 'nodes.count',
    });
  }
  return best.made;
}

/** The nodes of a frozen cloud that lie inside the domain, with points on its boundary. Both count as nodes. */
export async function unfittedNodes(
  placing: Placing,
  values: UnfittedValues,
): Promise<GeneratedNodes | undefined> {
  const { stages, domain, settings, plan } = placing;
  const kind = kindOf(placing, values);
  if (kind === 'fitted') return undefined;
  const inputs = [domain, settings, kind, values.boundarySpacing, values.cloudOffset, values.cloudBox];
  return stages.cached('nodes', 'unfitted nodes', inputs, async (job) => {
    const made = await placed(placing, values, kind, job);
    const { nodes } = made;
    if (nodes.interior.length === 0 || nodes.boundary.length === 0) {
      throw new InputError('The cloud is too coarse: too few of its nodes lie inside the domain.', {
        path: plan.target ? 'nodes.count' : 'nodes.spacing',
        remedy: {
          label: 'Use more nodes',
          set: { 'nodes.count': Math.round(Math.max(2000, 4 * plan.expected)) },
        },
      });
    }
    warnOfThinParts(nodes, domain, job);
    return made;
  });
}
