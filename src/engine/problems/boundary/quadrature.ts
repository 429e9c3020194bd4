import { gather } from '../../arrays';
import { subdivide, type Triangle } from '../../geometry/clip';
import {
  centroid,
  cross,
  distance,
  dot,
  length,
  minus,
  mix,
  pointAt,
  type Vec3,
} from '../../geometry/vector';
import type { Job } from '../../job';
import { localSpacing, type Discretised } from '../../picture/canvas';
import { NeighbourSearch } from '../../stencils/neighbour-search';
import type { Sides } from './sides';

/** A quadrature rule on the exact boundary. `node` is the nearest boundary node that faces the same way. */
export interface Quadrature extends Sides {
  count: number;
  /** The length or area that each point stands for. */
  weights: Float64Array;
  facet: Int32Array;
  /** In 2D the points follow the outline, and this is where the stretch of each begins. */
  starts: Float64Array;
}

/** The longest piece, in spacings. */
const LONGEST = { 2: 1, 3: 2.5 };
/** A piece shorter than this share of the longest needs only its midpoint. */
const SHORT = 0.25;
const GAUSS = 0.5 - Math.sqrt(1 / 12);

export async function boundaryQuadrature(discretised: Discretised, job: Job): Promise<Quadrature> {
  const { domain, nodes } = discretised;
  const { facets, dimension } = domain;
  const spacingAt = localSpacing(discretised);
  const [positions, normals, weights, facetOf, starts]: number[][] = [[], [], [], [], []];
  const share = (middle: Vec3, longest: number): number => longest / (LONGEST[dimension] * spacingAt(middle));
  for (let facet = 0; facet < facets.count; facet++) {
    const add = (near: Vec3, weight: number, start?: Vec3): void => {
      const { point, normal } = domain.snap(facet, near);
      positions.push(...point);
      normals.push(...normal);
      weights.push(weight);
      facetOf.push(facet);
      if (start) starts.push(...start);
    };
    const segment = (from: Vec3, to: Vec3): void => {
      const [middle, size] = [mix(from, to, 0.5), distance(from, to)];
      const relative = share(middle, size);
      if (relative > 1) {
        segment(from, middle);
        segment(middle, to);
      } else if (relative < SHORT) add(middle, size, from);
      else {
        add(mix(from, to, GAUSS), size / 2, from);
        add(mix(to, from, GAUSS), size / 2, middle);
      }
    };
    const corners = [facets.corner(facet, 0), facets.corner(facet, 1)] as const;
    if (dimension === 2) segment(...corners);
    else {
      subdivide(
        [...corners, facets.corner(facet, 2)],
        (middle, longest) => share(middle, longest) > 1,
        (piece) => {
          const [middle, area] = [centroid(...piece), areaOf(piece)];
          if (share(middle, distance(piece[0], piece[1])) < SHORT) add(middle, area);
          else for (const corner of piece) add(mix(middle, corner, 0.5), area / 3);
        },
      );
    }
    if (facet % 64 === 0) await job.tick();
  }

  const points = Float64Array.from(positions);
  const choices = Math.min(4, nodes.boundary.length);
  const search = new NeighbourSearch(gather(nodes.positions, nodes.boundary, 3));
  const near = (await search.nearestAll(points, choices, job)).map((k) => nodes.boundary[k]);
  const facet = Int32Array.from(facetOf);
  return {
    dimension,
    count: facet.length,
    positions: points,
    probes: points,
    normals: Float64Array.from(normals),
    weights: Float64Array.from(weights),
    starts: Float64Array.from(starts),
    facet,
    part: facet.map((index) => domain.partOf[index]),
    node: facet.map((_, k) => {
      const candidates = near.subarray(choices * k, choices * (k + 1));
      return (
        candidates.find((i) => dot(pointAt(nodes.normals, i), pointAt(normals, k)) > 0.1) ?? candidates[0]
      );
    }),
  };
}

const areaOf = ([a, b, c]: Triangle): number => length(cross(minus(b, a), minus(c, a))) / 2;
