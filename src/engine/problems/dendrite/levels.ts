import { gather, indicesWhere, range } from '../../arrays';
import { PointIndex } from '../../geometry/point-index';
import { pointAt } from '../../geometry/vector';
import type { SparseMatrix } from '../../linalg/sparse';
import { interpolation } from '../../methods/interpolation';
import { INTERIOR, nodeSet, type NodeSet } from '../../nodes/node-set';
import { cloudOf } from '../../stencils/cloud';
import { layoutOf, type Layout } from '../boundary/layout';
import type { Setting } from '../problem';
import {
  insulated,
  isCorner,
  isRegularAtWalls,
  spectralRadius,
  wallsOf,
  withInwardConditions,
  type Walls,
} from './walls';

/** The scene's nodes, or a subset with 2, 4, 8… times their spacing, with operators and walls of its own. */
export interface Level {
  /** The number of each of its nodes among the scene's. */
  members: Int32Array;
  layout: Layout;
  /** ∂x, ∂y and Δ. */
  operators: SparseMatrix[];
  walls: Walls;
  /** The spectral radius of Δ with the walls eliminated. */
  radius: number;
  /** Interpolates from its nodes to those of the next finer level that it lacks. */
  refill?: { targets: Int32Array; matrix: SparseMatrix };
}

/** No two nodes of a subset are closer than this many old spacings. It halves a grid, and scattered nodes about so. */
const EXCLUSION = 1.6;
/** A level needs room for a few stencils. */
const LEAST_INTERIOR = 40;
const REFILL = { degree: 2, size: 13 };

type Treatment = Setting['method']['boundary']['neumann'];

/** Which nodes to keep. Corners go first, then the walls, then the inside row by row. */
function thinned({ domain, nodes }: Setting): Int32Array {
  const { count, positions, spacing, part } = nodes;
  const pitch = spacing[0] / 1000;
  const along = (i: number, axis: number): number =>
    Math.round((positions[3 * i + axis] - domain.bounds.min[axis]) / pitch);
  const turn = range(count).map((i) => (part[i] === INTERIOR ? 2 : isCorner(nodes, i) ? 0 : 1));
  const order = range(count).sort(
    (i, j) => turn[i] - turn[j] || along(i, 1) - along(j, 1) || along(i, 0) - along(j, 0),
  );
  const [index, kept] = [new PointIndex(domain.bounds), new Uint8Array(count)];
  for (const i of order) {
    const point = pointAt(positions, i);
    if (index.anyWithin(...point, EXCLUSION * spacing[i]) >= 0) continue;
    index.add(...point);
    kept[i] = 1;
  }
  return indicesWhere(count, (i) => kept[i] === 1);
}

async function levelOn(
  setting: Setting,
  members: Int32Array,
  name: string,
  treatment: Treatment,
): Promise<Level> {
  const { stages, nodes } = setting;
  const ordinary = await layoutOf(setting, insulated(nodes), name, treatment);
  const inward = treatment === 'boundary' && !isRegularAtWalls(setting);
  const layout = inward ? await withInwardConditions(setting, ordinary, name) : ordinary;
  const mirrored =
    treatment === 'ghost' ? await layoutOf(setting, insulated(nodes), `${name} odd`, 'mirror') : layout;
  const operators = await layout.operators(['dx', 'dy', 'laplacian']);
  const closed = await stages.cached(
    'weights',
    `${name} walls`,
    [layout.condition, operators],
    async (job) => {
      const walls = await wallsOf(layout, mirrored, nodes, job);
      return { walls, radius: await spectralRadius(operators[2], walls, job) };
    },
  );
  return { members, layout, operators, ...closed };
}

/** Up to `most` levels, finest first. Only the finest takes the scene's treatment of walls; the others mirror. */
export async function levelsOf(setting: Setting, most: number): Promise<Level[]> {
  const { stages, domain } = setting;
  const levels = [
    await levelOn(setting, range(setting.nodes.count), 'level 0', setting.method.boundary.neumann),
  ];
  for (let finer = setting; levels.length < most;) {
    const [name, above, old] = [`level ${levels.length}`, levels[levels.length - 1].members, finer];
    const subset = await stages.cached('nodes', `${name} nodes`, old.cloud, async (job) => {
      const kept = thinned(old);
      const nodes: NodeSet = nodeSet({ ...old.nodes, spacing: old.nodes.spacing.map((s) => 2 * s) }, 2, kept);
      if (nodes.interior.length < LEAST_INTERIOR) return undefined;
      const cloud = await cloudOf(domain, nodes, job);
      const taken = new Set(kept);
      const rest = indicesWhere(old.nodes.count, (i) => !taken.has(i));
      const [positions, normals] = [old.nodes.positions, old.nodes.normals].map((xyz) =>
        gather(xyz, rest, 3),
      );
      const matrix = await interpolation(
        cloud,
        { positions, normals },
        domain,
        REFILL.degree,
        REFILL.size,
        job,
      );
      return {
        nodes,
        cloud,
        members: kept.map((i) => above[i]),
        refill: { targets: rest.map((i) => above[i]), matrix },
      };
    });
    if (!subset) break;
    finer = { ...setting, nodes: subset.nodes, cloud: subset.cloud };
    levels.push({ ...(await levelOn(finer, subset.members, name, 'mirror')), refill: subset.refill });
  }
  return levels;
}
