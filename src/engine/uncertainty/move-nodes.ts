import type { BoundaryPoint, Domain } from '../geometry/domain';
import { pointAt, squaredGap } from '../geometry/vector';
import type { Job } from '../job';
import { prepareSolver, readSolverSettings } from '../linalg/linear-solver';
import type { Pattern, SparseMatrix } from '../linalg/sparse';
import { SystemBuilder } from '../linalg/system-builder';
import { INTERIOR, type NodeSet } from '../nodes/node-set';
import { cloudOf } from '../stencils/cloud';
import { nearestStencils } from '../stencils/nearest';
import { formatPoint } from '../text';
import { cannotFollow } from './mismatch';
import { outlineMover } from './move-outline';
import { skinMover, surfaceMover } from './move-surface';

/** A node and its first ring of neighbours. */
const RING = { 2: 9, 3: 17 };
/** Neighbours that come closer than this share of their first distance have collided. */
const COLLISION = 0.15;

export interface Moved {
  nodes: NodeSet;
  /** The greatest factor by which a distance between neighbours has grown or shrunk. */
  strain: number;
}

/** Each interior node moves by a mean of its neighbours' moves. The nearest count most, so fine regions stay stiff. */
function springs(nodes: NodeSet, { starts, indices }: Pattern): SparseMatrix {
  const { count, positions, interior, boundary } = nodes;
  const values = new Float64Array(indices.length);
  for (const i of interior) {
    let total = 0;
    for (let k = starts[i]; k < starts[i + 1]; k++)
      if (indices[k] !== i) total += values[k] = squaredGap(positions, i, positions, indices[k]) ** -0.5;
    for (let k = starts[i]; k < starts[i + 1]; k++) values[k] /= total || 1;
  }
  const operator = { rows: count, columns: count, starts, indices, values };
  return new SystemBuilder(count)
    .addRows(interior, [{}, { operator, factor: -1 }])
    .addRows(boundary, [{}])
    .build();
}

function boundaryMover(from: Domain, nodes: NodeSet): (to: Domain) => BoundaryPoint[] {
  // A change of numbers leaves the dimension as it is.
  const mover =
    from.dimension === 2
      ? outlineMover(from, nodes)
      : (nodes.surface ? skinMover : surfaceMover)(from, nodes);
  return mover as (to: Domain) => BoundaryPoint[];
}

/**
 * Prepares to carry a node set to similar domains. Boundary nodes keep their places on the boundary, and the
 * inside follows harmonically, so every node is a smooth function of the shape and so is the discretisation error.
 */
export async function nodeMover(
  from: Domain,
  nodes: NodeSet,
  job: Job,
): Promise<(to: Domain, job: Job) => Promise<Moved>> {
  const { count, dimension, surface } = nodes;
  // On a surface every node is interior, and yet lies on the skin.
  const boundary = surface ? nodes.interior : nodes.boundary;
  const cloud = await cloudOf(from, nodes, job);
  const ring = await nearestStencils({ sources: cloud, centres: cloud }, RING[dimension], job);
  const moveBoundary = boundaryMover(from, nodes);
  const solver =
    !surface && nodes.interior.length > 0
      ? await prepareSolver(
          { matrix: springs(nodes, ring), positions: nodes.positions, dimension },
          { ...readSolverSettings({ tolerance: 1e-10 }, new Map()), rightSides: 4 * dimension },
          job,
        )
      : undefined;

  return async (to, work) => {
    const targets = moveBoundary(to);
    const [positions, normals, part] = [nodes.positions.slice(), nodes.normals.slice(), nodes.part.slice()];
    for (let axis = 0; solver && axis < dimension; axis++) {
      const moves = new Float64Array(count);
      boundary.forEach((i, k) => (moves[i] = targets[k].point[axis] - positions[3 * i + axis]));
      const { x } = await solver.solve(moves, work);
      for (const i of nodes.interior) positions[3 * i + axis] += x[i];
    }
    boundary.forEach((i, k) => {
      positions.set(targets[k].point, 3 * i);
      normals.set(targets[k].normal, 3 * i);
      if (!surface) part[i] = targets[k].part;
    });

    let strain = 1;
    const spacing = nodes.spacing.map((own, i) => {
      let [product, neighbours, least] = [1, 0, 1];
      for (let k = ring.starts[i]; k < ring.starts[i + 1]; k++) {
        const j = ring.indices[k];
        if (j === i) continue;
        const ratio = Math.sqrt(
          squaredGap(positions, i, positions, j) / squaredGap(nodes.positions, i, nodes.positions, j),
        );
        product *= ratio;
        neighbours++;
        least = Math.min(least, ratio);
        strain = Math.max(strain, ratio, 1 / ratio);
      }
      const point = pointAt(positions, i);
      if (!(least > COLLISION) || (part[i] === INTERIOR && !surface && !to.contains(...point))) {
        const place = formatPoint(point, dimension);
        throw cannotFollow(`It differs too much from the nominal shape near ${place}`, [...point]);
      }
      return own * product ** (1 / (neighbours || 1));
    });
    const carried = { ...nodes, positions, normals, part, spacing, home: { ...nodes, of: positions } };
    return { nodes: carried, strain };
  };
}
