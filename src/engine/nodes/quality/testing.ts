import { domainOf } from '../../geometry/build-domain';
import { plainJob } from '../../job';
import { generateNodes } from '../generate';
import { nodeSet } from '../node-set';
import { readNodeSettings } from '../settings';

export async function generated(shape, section) {
  const domain = domainOf(shape);
  return { domain, ...(await generateNodes(domain, readNodeSettings(section, new Map()), plainJob())) };
}

/** Nodes at the given points of the box from 0 to `max`. Those on its faces are boundary nodes. */
export function inBox(max, points, spacing) {
  const normals = points.map((p) =>
    [0, 1, 2].map((k) => (k >= max.length ? 0 : p[k] < 1e-9 ? -1 : p[k] > max[k] - 1e-9 ? 1 : 0)),
  );
  const raw = {
    positions: Float64Array.from(points.flatMap(([x, y, z = 0]) => [x, y, z])),
    normals: Float64Array.from(normals.flatMap((n) => n.map((c) => c / (Math.hypot(...n) || 1)))),
    spacing: new Float64Array(points.length).fill(spacing),
    part: Int32Array.from(normals, (n) => (n.some(Boolean) ? 0 : -1)),
  };
  return { domain: domainOf({ type: 'box', min: max.map(() => 0), max }), nodes: nodeSet(raw, max.length) };
}

/** A lattice of spacing 1: the points of a grid with these steps, or with `staggered` every second one. */
export function lattice(steps, cells, staggered = false) {
  const points = Array.from({ length: (cells + 1) ** steps.length }, (_, k) =>
    steps.map((_, axis) => Math.floor(k / (cells + 1) ** axis) % (cells + 1)),
  )
    .filter((index) => !staggered || index.reduce((a, b) => a + b) % 2 === 0)
    .map((index) => index.map((i, axis) => i * steps[axis]));
  return inBox(
    steps.map((step) => step * cells),
    points,
    1,
  );
}
