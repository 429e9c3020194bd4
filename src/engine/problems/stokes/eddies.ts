import { median } from '../../arrays';
import { distance, pointAt, type Vec3 } from '../../geometry/vector';
import type { Job } from '../../job';
import { multiply } from '../../linalg/sparse';
import { samplerOn } from '../../methods/sampler';
import type { Setting } from '../problem';

/** A point of a plane flow that the fluid circles. */
export interface Eddy {
  center: Vec3;
  vorticity: number;
  /** Its distance from the boundary. */
  radius: number;
}

const MOST_EDDIES = 100;
/** An eddy of fewer spacings than this in radius cannot be told from noise. */
const LEAST_RADIUS = 1.5;
const NEWTON_STEPS = 3;

const strengthOf = ({ vorticity, radius }: Eddy): number => Math.abs(vorticity) * radius;

/** The zeros of the velocity where det ∇u > 0, strongest first. `slopes[k][j]` is ∂u_k/∂x_j at the nodes. */
export async function findEddies(
  { domain, nodes, cloud }: Setting,
  [u, v]: Float64Array[],
  [[ux, uy], [vx, vy]]: Float64Array[][],
  job: Job,
): Promise<Eddy[]> {
  const determinant = (a: number, b: number, c: number, d: number): number => a * d - b * c;
  const newton = ([x, y]: Vec3, [du, dv, a, b, c, d]: number[]): Vec3 => {
    const det = determinant(a, b, c, d);
    return det > 0
      ? [x - determinant(du, b, dv, d) / det, y - determinant(a, du, c, dv) / det, 0]
      : [NaN, NaN, 0];
  };
  const fields = [u, v, ux, uy, vx, vy];
  const guesses: { center: Vec3; node: number }[] = [];
  for (const node of nodes.interior) {
    if (ux[node] * vy[node] <= uy[node] * vx[node]) continue;
    const [point, h] = [pointAt(nodes.positions, node), nodes.spacing[node]];
    const center = newton(
      point,
      fields.map((field) => field[node]),
    );
    if (!(distance(center, point) < h) || domain.distance(...center, LEAST_RADIUS * h) < LEAST_RADIUS * h)
      continue;
    if (guesses.every((other) => distance(other.center, center) > 2 * h)) guesses.push({ center, node });
    if (guesses.length === MOST_EDDIES) break;
  }

  let eddies = guesses.map((guess) => ({ ...guess, vorticity: 0 }));
  for (let step = 0; step < NEWTON_STEPS && eddies.length > 0; step++) {
    const positions = Float64Array.from(eddies.flatMap(({ center }) => center));
    const sampler = await samplerOn({ cloud, domain }, { positions }, 4, job);
    const sampled = fields.map((field) => multiply(sampler, field));
    eddies = eddies
      .map(({ center, node }, k) => ({
        node,
        center: newton(
          center,
          sampled.map((values) => values[k]),
        ),
        vorticity: sampled[4][k] - sampled[3][k],
      }))
      .filter(
        ({ center, node }) => distance(center, pointAt(nodes.positions, node)) < 2 * nodes.spacing[node],
      );
  }
  return eddies
    .map(({ center, vorticity }) => ({ center, vorticity, radius: domain.distance(...center) }))
    .sort((a, b) => strengthOf(b) - strengthOf(a));
}

/** The ratios of an eddy to the next belong to one cascade while they agree this well. */
const SIMILAR = 0.05;
/** An eddy that is driven by its neighbour is at least this many times weaker. */
const WEAKER = 10;

/**
 * Follows the cascade of ever smaller and weaker eddies that starts at the strongest (Moffatt 1964), and gives
 * the ratios of size and of speed from one to the next. The first is left out, as it feels what drives it.
 */
export function cascadeOf(
  eddies: Eddy[],
): { count: number; sizeRatio: number; speedRatio: number } | undefined {
  const chain = eddies.slice(0, 1);
  const sizeRatio = (k: number): number => chain[k].radius / chain[k + 1].radius;
  for (const eddy of eddies.slice(1)) {
    const last = chain[chain.length - 1];
    const follows =
      eddy.vorticity * last.vorticity < 0 &&
      WEAKER * strengthOf(eddy) < strengthOf(last) &&
      (chain.length < 2 || eddy.radius < last.radius) &&
      (chain.length < 3 || Math.abs(last.radius / eddy.radius / sizeRatio(1) - 1) < SIMILAR);
    if (follows) chain.push(eddy);
  }
  if (chain.length < 3) return undefined;
  const steps = chain.slice(2).map((_, k) => k + 1);
  return {
    count: chain.length,
    sizeRatio: median(steps.map(sizeRatio)),
    speedRatio: median(steps.map((k) => strengthOf(chain[k]) / strengthOf(chain[k + 1]))),
  };
}
