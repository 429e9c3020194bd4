import type { Domain } from '../geometry/domain';
import type { Dimension } from '../geometry/facets';
import { plus, pointAt, squaredGap } from '../geometry/vector';
import type { Job } from '../job';
import { withSurface } from '../surface/cloud';
import { NeighbourSearch } from './neighbour-search';

/** Points that stencils are made of, or centred on. */
export interface Cloud {
  dimension: Dimension;
  count: number;
  positions: Float64Array;
  spacing: Float64Array;
  /** Absent in a convex domain, where every point sees every other. */
  sight?: Sight;
  /** Where the points were before they moved with the shape. Between two such clouds, nearness is judged there. */
  home?: {
    positions: Float64Array; /** The moved points. A copy of the cloud with other points has no home. */
    of?: Float64Array;
  };
}

export interface Sight {
  domain: Domain;
  /** Where each point looks from: a little inside the domain for boundary nodes and ghosts. */
  eyes: Float64Array;
  /** A lower bound on the distance from each eye to the boundary. */
  depth: Float64Array;
}

/** How far inside a boundary point looks from, in spacings: the first of these that is in the domain. */
const INSETS = [0.05, 0.005, 1e-4];
/** A point this deep, in spacings, sees the whole of any ordinary stencil. */
const DEEP = 4;

/** `normals` is nonzero for the points that lie on the boundary. */
export async function cloudOf(
  domain: Domain,
  {
    positions,
    spacing,
    normals,
    home,
  }: Pick<Cloud, 'positions' | 'spacing' | 'home'> & { normals?: Float64Array },
  job: Job,
): Promise<Cloud> {
  const cloud = { dimension: domain.dimension, count: spacing.length, positions, spacing, home };
  if (domain.convex) return withSurface(cloud, domain, normals);
  const eyes = positions.slice();
  const depth = new Float64Array(cloud.count);
  for (let i = 0; i < cloud.count; i++) {
    if (normals && (normals[3 * i] || normals[3 * i + 1] || normals[3 * i + 2])) {
      for (const inset of INSETS) {
        const eye = plus(pointAt(positions, i), pointAt(normals, i), -inset * spacing[i]);
        eyes.set(eye, 3 * i);
        if (domain.contains(...eye)) break;
      }
    } else depth[i] = domain.distance(eyes[3 * i], eyes[3 * i + 1], eyes[3 * i + 2], DEEP * spacing[i]);
    if (i % 1024 === 0) await job.tick();
  }
  return { ...cloud, sight: { domain, eyes, depth } };
}

/** Whether point i of one cloud sees point j of another without the boundary between them. */
export function sees(from: Sight, i: number, to: Sight, j: number): boolean {
  const reach = from.depth[i] + to.depth[j];
  return (
    squaredGap(from.eyes, i, to.eyes, j) <= reach * reach ||
    !from.domain.facets.separates(from.eyes, i, to.eyes, j)
  );
}

const searches = new WeakMap<Float64Array, NeighbourSearch>();

/** The cloud's search tree, which is kept for the next use. */
export function searchOf({ positions }: Pick<Cloud, 'positions'>): NeighbourSearch {
  let search = searches.get(positions);
  if (!search) searches.set(positions, (search = new NeighbourSearch(positions)));
  return search;
}
