import { nearestBoundaryPoint, type Domain } from '../geometry/domain';
import { centerOf, pointAt, type Bounds, type Vec3 } from '../geometry/vector';
import type { Job } from '../job';
import type { Canvas } from '../picture/canvas';
import { relativeTo, type Sheet } from '../picture/picture';
import { cutSheet, surfaceSheet, type Plane } from '../picture/solid-sheets';
import { nodeSet } from './node-set';
import type { NodePlan } from './plan';

/** The spacing as a field, and the number of nodes that it will give. */
export interface SpacingPicture {
  expected: number;
  /** The nodes came ready-made, so nothing changes their spacing. */
  given: boolean;
  range: [number, number];
  dimension: number;
  bounds: Bounds;
  origin: Vec3;
  /** The domain in 2D. In 3D, its surface and then its cut, if any. */
  sheets: { sheet: Sheet; values: Float32Array }[];
}

/** Triangles to draw on, and for each vertex a point at which the spacing may be asked. */
export interface Backdrop extends Canvas {
  sites: Float64Array;
}

/** The plane of a 2D domain. */
export const FLAT: Plane = { axis: 2, fraction: 0 };

/** A cut through a domain, or without a plane its surface, as finely as anything is drawn. It needs no nodes. */
export async function backdropOf(domain: Domain, plane: Plane | undefined, job: Job): Promise<Backdrop> {
  // Sheets are refined to the spacing of the nearest node, so one node of no spacing asks for the finest.
  const [positions, spacing] = [Float64Array.from(domain.bounds.min), Float64Array.of(0)];
  const nodes = nodeSet(
    { positions, spacing, normals: new Float64Array(), part: new Int32Array() },
    domain.dimension,
  );
  const discretised = { domain, nodes, cloud: nodes };
  const canvas = plane
    ? (await cutSheet(discretised, plane, job)).canvas
    : await surfaceSheet(discretised, job);
  const sites = canvas.positions.slice();
  for (let i = 0; i < sites.length / 3; i++) {
    const point = pointAt(sites, i);
    if (!domain.contains(...point)) sites.set(nearestBoundaryPoint(domain, point).point, 3 * i);
    if (i % 1024 === 0) await job.tick();
  }
  return { ...canvas, sites };
}

export async function spacingPicture(
  { bounds, dimension, givenNodes }: Domain,
  plan: NodePlan,
  backdrops: readonly Backdrop[],
  job: Job,
): Promise<SpacingPicture> {
  const factor = plan.target ? plan.factorFor(plan.target) : 1;
  const origin = centerOf(bounds);
  const sheets: SpacingPicture['sheets'] = [];
  for (const { positions, normals, triangles, sites } of backdrops) {
    const values = new Float32Array(sites.length / 3);
    for (let i = 0; i < values.length; i++) {
      values[i] = factor * plan.spacing.at(sites[3 * i], sites[3 * i + 1], sites[3 * i + 2]);
      if (i % 1024 === 0) await job.tick();
    }
    sheets.push({
      sheet: {
        positions: relativeTo(origin, positions),
        triangles: triangles.slice(),
        normals: new Float32Array(normals),
      },
      values,
    });
  }
  const { least, greatest } = plan.survey;
  return {
    expected: plan.expected,
    given: givenNodes !== undefined,
    range: [factor * least, factor * greatest],
    dimension,
    bounds,
    origin,
    sheets,
  };
}
