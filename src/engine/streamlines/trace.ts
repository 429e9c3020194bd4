import type { Domain } from '../geometry/domain';
import { PointIndex } from '../geometry/point-index';
import { cross, length, plus, unit, type Bounds, type Vec3 } from '../geometry/vector';
import type { Job } from '../job';
import type { VelocityAt } from './sampler';

/** Its points run with the flow. A closed one ends on a point that it has passed. */
export type Streamline = { point: Vec3; speed: number }[];

/** In separations: the step, and how near a line may come to another, by dimension. */
const STEP = { 2: 0.35, 3: 0.12 };
const NEAREST = { 2: 0.5, 3: 0.2 };
const MOST_STEPS = 4000;
const FEWEST_POINTS = 7;

const isWithin = ({ min, max }: Bounds, point: Vec3): boolean =>
  point.every((value, axis) => value >= min[axis] && value <= max[axis]);

/** One classical Runge-Kutta step along the direction of the flow. Undefined where it leaves the fluid or stalls. */
function advance(velocityAt: VelocityAt, from: Vec3, velocity: Vec3, step: number): Vec3 | undefined {
  let slope = unit(velocity);
  let sum = slope;
  for (const reach of [0.5, 0.5, 1]) {
    const next = velocityAt(plus(from, slope, reach * step));
    if (!next) return undefined;
    slope = unit(next);
    sum = plus(sum, slope, 1 / reach);
  }
  // The slopes disagree only at a stagnation point.
  return length(sum) > 5 ? plus(from, sum, step / 6) : undefined;
}

/**
 * Evenly spaced streamlines in a window, after Jobard and Lefer: a line stops when it nears another, and new
 * lines start one separation to the side of old ones. The `seeds` are tried in turn for what that does not reach.
 */
export async function traceStreamlines(
  { dimension, facets, convex }: Domain,
  velocityAt: VelocityAt,
  window: Bounds,
  separation: number,
  seeds: readonly Vec3[],
  job: Job,
): Promise<Streamline[]> {
  const taken = new PointIndex(window);
  /** For each point taken, its signed number of steps from the seed of its line. */
  const places: number[] = [];
  const step = STEP[dimension] * separation;
  const reach = NEAREST[dimension] * separation;
  const ends = new Float64Array(6);

  /** Follows the flow, or goes against it. The points of this line are those taken from `first` on. */
  const follow = (
    seed: Vec3,
    start: Vec3,
    sign: number,
    first: number,
  ): { points: Streamline; closed: boolean } => {
    const points: Streamline = [];
    for (let [at, velocity, k] = [seed, start, 1]; k < MOST_STEPS; k++) {
      const point = advance(velocityAt, at, velocity, sign * step);
      const next = point && isWithin(window, point) && velocityAt(point);
      if (!point || !next) break;
      ends.set([...at, ...point]);
      if (!convex && facets.separates(ends, 0, ends, 1)) break;
      const count = taken.within(...point, reach);
      const blockers = taken.found
        .subarray(0, count)
        .filter((j) => j < first || Math.abs(places[j] - sign * k) > 3);
      if (blockers.some((j) => j < first)) break;
      points.push({ point, speed: length(next) });
      if (blockers.length > 0) {
        const closed = blockers.includes(first) && sign > 0;
        if (closed) points.push({ point: seed, speed: length(start) });
        return { points, closed };
      }
      taken.add(...point);
      places.push(sign * k);
      [at, velocity] = [point, next];
    }
    return { points, closed: false };
  };

  const lines: Streamline[] = [];
  const sow = (seed: Vec3): void => {
    if (!isWithin(window, seed) || taken.anyWithin(...seed, 0.9 * separation) >= 0) return;
    const velocity = velocityAt(seed);
    if (!velocity || !(length(velocity) > 0)) return;
    const first = taken.add(...seed);
    places.push(0);
    const ahead = follow(seed, velocity, 1, first);
    const behind = ahead.closed ? [] : follow(seed, velocity, -1, first).points.reverse();
    const line = [...behind, { point: seed, speed: length(velocity) }, ...ahead.points];
    if (line.length >= FEWEST_POINTS) lines.push(line);
  };
  let done = 0;
  for (const seed of seeds) {
    sow(seed);
    for (; done < lines.length; done++) {
      const line = lines[done];
      for (let k = 1; dimension === 2 && k < line.length; k += 2) {
        const side = unit(cross(plus(line[k].point, line[k - 1].point, -1), [0, 0, 1]));
        for (const sign of [1, -1]) sow(plus(line[k].point, side, sign * separation));
      }
      await job.tick();
    }
  }
  return lines;
}
