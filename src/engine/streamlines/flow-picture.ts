import {
  centerOf,
  cross,
  distance,
  length,
  minus,
  plus,
  times,
  unit,
  vec3,
  type Bounds,
  type Vec3,
} from '../geometry/vector';
import type { Job } from '../job';
import type { Discretised } from '../picture/canvas';
import { relativeTo } from '../picture/picture';
import type { NodalField } from '../problems/problem';
import { velocitySampler, type VelocityAt } from './sampler';
import { traceStreamlines, type Streamline } from './trace';

/** The part of a plane flow that is on screen, and the distance wanted between its streamlines. */
export interface FlowWindow {
  bounds: Bounds;
  separation: number;
}

/** Streamlines with the moments at which a tracer passes their points. Line k has the points from `starts[k]` on. */
export interface Paths {
  points: Float32Array;
  seconds: Float32Array;
  starts: Int32Array;
}

/** Positions are relative to `origin`. Lines and arrows are pairs of points. */
export interface FlowPicture {
  origin: Vec3;
  lines: Float32Array;
  arrows: Float32Array;
  paths: Paths;
}

/** The most separations across a window. */
const MOST_ACROSS = 250;
/** Streamlines across a solid. */
const ACROSS_SOLID = 8;
/** Between arrows, in separations. */
const ARROW_PITCH = { 2: 1.9, 3: 0.9 };
/** The fastest tracer in the window covers this many separations a second, and the slowest this share of it. */
const PACE = { 2: 9, 3: 4 };
const SLOWEST = 0.02;

interface Sample {
  point: Vec3;
  velocity: Vec3;
}

/** The velocity on a lattice that does not move with the window. */
function lattice(velocityAt: VelocityAt, { min, max }: Bounds, origin: Vec3, pitch: number): Sample[] {
  const [xs, ys, zs] = origin.map((zero, axis) => {
    const [first, last] = [Math.ceil((min[axis] - zero) / pitch), Math.floor((max[axis] - zero) / pitch)];
    return Array.from({ length: Math.max(0, last - first + 1) }, (_, k) => zero + (first + k) * pitch);
  });
  const points = xs.flatMap((x) => ys.flatMap((y) => zs.map((z): Vec3 => [x, y, z])));
  return points.flatMap((point) => {
    const velocity = velocityAt(point);
    return velocity ? [{ point, velocity }] : [];
  });
}

/** The two strokes of an arrowhead. */
function barbs(tip: Vec3, direction: Vec3, size: number): number[] {
  const along = unit(direction);
  const side = unit(cross(along, along[2] === 0 ? [0, 0, 1] : [0, 1, 0]));
  return [1, -1].flatMap((sign) => [...tip, ...plus(plus(tip, along, -size), side, 0.45 * sign * size)]);
}

function strokesOf(line: Streamline, head: number): number[] {
  const middle = line.length >> 1;
  return [
    ...line.slice(1).flatMap(({ point }, k) => [...line[k].point, ...point]),
    ...(line.length > 16
      ? barbs(line[middle].point, minus(line[middle].point, line[middle - 1].point), head)
      : []),
  ];
}

function pathsOf(lines: Streamline[], origin: Vec3, fastest: number, pace: number): Paths {
  const starts = new Int32Array(lines.length + 1);
  const seconds = lines.flatMap((line, index) => {
    starts[index + 1] = starts[index] + line.length;
    let time = 0;
    return line.map(({ point, speed }, k) => {
      const before = line[Math.max(0, k - 1)];
      const share = Math.max(SLOWEST, (speed + before.speed) / (2 * fastest));
      return (time += distance(point, before.point) / (pace * share));
    });
  });
  const points = relativeTo(
    origin,
    lines.flat().flatMap(({ point }) => point),
  );
  return { points, seconds: Float32Array.from(seconds), starts };
}

/** Streamlines, arrows and the paths of tracers for any solution with fields u, v (and w). Without a window, it covers the domain. */
export async function flowPicture(
  discretised: Discretised,
  fields: readonly NodalField[],
  window: FlowWindow | undefined,
  job: Job,
): Promise<FlowPicture> {
  const { domain } = discretised;
  const { dimension } = domain;
  const origin = centerOf(domain.bounds);
  const seen = window?.bounds ?? domain.bounds;
  const bounds = {
    min: vec3(domain.bounds.min.map((low, axis) => Math.max(low, seen.min[axis]))),
    max: vec3(domain.bounds.max.map((high, axis) => Math.min(high, seen.max[axis]))),
  };
  const sides = minus(bounds.max, bounds.min);
  const separation = Math.max(
    window?.separation ?? domain.measure ** (1 / dimension) / ACROSS_SOLID,
    Math.max(...sides) / MOST_ACROSS,
    Math.cbrt(Math.abs(sides[0] * sides[1] * sides[2])) / 30,
  );
  const velocityAt = await velocitySampler(discretised, fields, job);
  const pitch = ARROW_PITCH[dimension] * separation;
  const samples = lattice(velocityAt, bounds, origin, pitch).sort(
    (a, b) => length(b.velocity) - length(a.velocity),
  );
  const seeds = samples.map(({ point }) => point);
  const lines = await traceStreamlines(domain, velocityAt, bounds, separation, seeds, job);
  const fastest = lines
    .flat()
    .reduce((most, { speed }) => Math.max(most, speed), length(samples.at(0)?.velocity ?? [0, 0, 0]));

  const arrows = samples.flatMap(({ point, velocity }) => {
    const arrow = times(velocity, (1.1 * pitch) / fastest);
    if (!(length(arrow) > 0.04 * pitch)) return [];
    const tip = plus(point, arrow, 0.5);
    return [
      ...plus(point, arrow, -0.5),
      ...tip,
      ...barbs(tip, arrow, Math.min(0.22 * pitch, 0.6 * length(arrow))),
    ];
  });
  return {
    origin,
    lines: relativeTo(
      origin,
      lines.flatMap((line) => strokesOf(line, 0.18 * pitch)),
    ),
    arrows: relativeTo(origin, arrows),
    paths: pathsOf(lines, origin, fastest, PACE[dimension] * separation),
  };
}
