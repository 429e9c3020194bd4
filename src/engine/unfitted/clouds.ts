import { InputError } from '../errors';
import { domainOf } from '../geometry/build-domain';
import { nearestBoundaryPoint, type Domain } from '../geometry/domain';
import { diagonalOf, distance, plus, pointAt, vec3, type Bounds, type Vec3 } from '../geometry/vector';
import type { Job } from '../job';
import { generateNodes } from '../nodes/generate';
import { visitLattice, type Lattice } from '../nodes/generators/lattice';
import type { NodeSettings } from '../nodes/settings';
import type { Spacing } from '../nodes/spacing';
import type { Terrain } from '../nodes/terrain';
import { seededRandom } from '../random';
import { formatCount } from '../text';
import { MAX_NODES } from '../nodes/node-set';

type Visit = (x: number, y: number, z: number) => void;

/** Nodes that do not know the shape. */
export interface FrozenCloud {
  /** Visits all nodes in the domain, and perhaps others. */
  near(terrain: Terrain, visit: Visit, job: Job): Promise<void>;
  /** Visits all nodes in a window, and perhaps others. */
  within(window: Bounds, visit: Visit): void;
}

export interface Endless {
  dimension: number;
  spacing: number;
  offset: Vec3;
  /** The furthest that a node moves along each axis, in spacings. */
  shake: number;
  seed: number;
}

/** The closest packing of all space. A node's place depends only on its indices, so every shape meets the same nodes. */
export function endlessCloud({ dimension, spacing: s, offset, shake, seed }: Endless): FrozenCloud {
  const steps: Vec3 = [s, (s * Math.sqrt(3)) / 2, dimension === 3 ? s * Math.sqrt(2 / 3) : 0];
  const over = ({ min, max }: Bounds, visit: Visit): [Lattice, Visit] => {
    const first = steps.map((step, axis) => step && Math.floor(min[axis] / step - offset[axis]) - 1);
    const origin = vec3(steps.map((step, axis) => (first[axis] + offset[axis]) * step));
    const counts = vec3(
      steps.map((step, axis) => (step ? Math.ceil((max[axis] - origin[axis]) / step) + 2 : 1)),
    );
    const place: Visit = (di, dj, dk) => {
      const [i, j, k] = [first[0] + di, first[1] + dj, first[2] + dk];
      const random = seededRandom(
        Math.imul(i, 73_856_093) ^ Math.imul(j, 19_349_663) ^ Math.imul(k, 83_492_791),
        seed,
      );
      const move = (): number => shake * s * (2 * random() - 1);
      visit(
        (i + ((j + k) & 1) / 2 + offset[0]) * s + move(),
        (j + (k & 1) / 3 + offset[1]) * steps[1] + move(),
        dimension === 3 ? (k + offset[2]) * steps[2] + move() : 0,
      );
    };
    return [{ origin, steps, counts }, place];
  };
  return {
    near: (terrain, visit, job) =>
      visitLattice({ terrain, tick: () => job.tick() }, ...over(terrain.domain.bounds, visit)),
    within(window, visit) {
      const [{ counts }, place] = over(window, visit);
      for (let k = 0; k < counts[2]; k++)
        for (let j = 0; j < counts[1]; j++) for (let i = 0; i < counts[0]; i++) place(i, j, k);
    },
  };
}

/** The default box reaches this share of the domain's diagonal beyond it. */
const MARGIN = 0.05;
/** How fast a varying spacing grows away from the domain, where it is not defined. */
const GROWTH = 0.15;

function boxOf({ bounds, dimension }: Domain, corners: number[][] | undefined): Bounds {
  const path = 'method.cloudBox';
  if (!corners) {
    const margin = vec3(new Array<number>(dimension).fill(MARGIN * diagonalOf(bounds)));
    return { min: plus(bounds.min, margin, -1), max: plus(bounds.max, margin) };
  }
  const remedy = { label: 'Let the box follow the shape', set: { [path]: undefined } };
  if (corners.length !== 2 || corners.some(({ length }) => length !== dimension))
    throw new InputError(`The cloud's box needs two corners of ${dimension} numbers each.`, { path, remedy });
  const [min, max] = corners.map(vec3);
  const slack = 1e-9 * diagonalOf(bounds);
  if (min.some((low, axis) => low > bounds.min[axis] + slack || max[axis] < bounds.max[axis] - slack))
    throw new InputError("The domain reaches outside the cloud's box.", { path, remedy });
  return { min, max };
}

/** What the scene's generator, with its jitter and repulsion, makes of a box around the domain. */
export async function generatedCloud(
  domain: Domain,
  settings: NodeSettings,
  inside: Spacing,
  corners: number[][] | undefined,
  job: Job,
): Promise<FrozenCloud> {
  const { dimension } = domain;
  const { min, max } = boxOf(domain, corners);
  const box = domainOf({ type: 'box', min: min.slice(0, dimension), max: max.slice(0, dimension) });
  const expected = inside.constant ? box.measure / inside.constant ** dimension : (settings.count ?? 1e4);
  if (expected > MAX_NODES) {
    throw new InputError(
      `The box around this domain needs about ${formatCount(Number(expected.toPrecision(2)))} nodes. The limit is ${formatCount(MAX_NODES)}.`,
      {
        path: 'method.cloud',
        remedy: { label: 'Use the endless cloud', set: { 'method.cloud': 'scattered' } },
      },
    );
  }
  const extended = (...point: Vec3): number => {
    if (domain.contains(...point)) return inside.at(...point);
    const wall = nearestBoundaryPoint(domain, point).point;
    return inside.at(...wall) + GROWTH * distance(point, wall);
  };
  const { nodes } = await generateNodes(box, settings, job, {
    spacing: inside.constant ? inside : { at: extended },
    survey: { least: 0, greatest: Infinity },
    target: undefined,
    expected,
    factorFor: () => 1,
  });
  const all = (_: unknown, visit: Visit): void => {
    for (let i = 0; i < nodes.count; i++) visit(...pointAt(nodes.positions, i));
  };
  return { near: async (terrain, visit) => all(terrain, visit), within: all };
}
