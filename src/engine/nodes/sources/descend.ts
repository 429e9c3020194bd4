import type { Domain } from '../../geometry/domain';
import { diagonalOf, vec3, type Vec3 } from '../../geometry/vector';
import type { Sample } from './cells';

type Height = (x: number, y: number, z: number) => number;

/** The heights one step away along each axis, both ways. They are infinite outside the domain. */
export function compass(domain: Domain, height: Height, from: Vec3, step: number): Sample[] {
  return Array.from({ length: 2 * domain.dimension }, (_, k) => {
    const site = vec3(from.with(k >> 1, from[k >> 1] + (k & 1 ? step : -step)));
    return { site, value: domain.contains(...site) ? height(...site) : Infinity };
  });
}

/** Walks downhill within the domain by a compass search, until its step is `finest` of the domain's size. */
export function descend(
  domain: Domain,
  height: Height,
  start: Vec3,
  firstStep: number,
  finest: number,
): Sample {
  const lastStep = finest * diagonalOf(domain.bounds);
  let best = { site: start, value: height(...start) };
  for (let round = 0, step = firstStep; round < 300 && step > lastStep; round++) {
    const before = best;
    for (const next of compass(domain, height, best.site, step)) if (next.value < best.value) best = next;
    if (best === before) step /= 2;
  }
  return best;
}
