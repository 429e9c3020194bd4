import type { Domain } from '../geometry/domain';
import type { Job } from '../job';
import { NeighbourSearch } from '../stencils/neighbour-search';
import { nodeSet, type NodeSet } from './node-set';
import type { Spacing } from './spacing';

// Node-repel (Zamolo 2019, eqs 2.17 and 2.19). Each force is weighted by (s_ij/s_i)^(D−1), which balances the
// pressure of a graded packing; the rule as printed drifts towards the coarse regions.
const GAIN = 0.1;
const SOFTENING = { 2: 0.2, 3: 0.15 };
const NEIGHBOURS = { 2: 20, 3: 48 };
const RANGE = 1.82;
const LONGEST_MOVE = 0.3;
const CLEARANCE = 0.35;
const SWEEPS_PER_SEARCH = 4;

/** Evens out the interior nodes. They move one after another, since moving all at once diverges at this gain. */
export async function repel(
  start: NodeSet,
  domain: Domain,
  spacing: Spacing,
  sweeps: number,
  job: Job,
): Promise<NodeSet> {
  const { dimension, interior, count } = start;
  const p = start.positions.slice();
  const s = start.spacing.slice();
  const width = Math.min(count, NEIGHBOURS[dimension]);
  // A lower bound on each node's distance to the boundary, which saves most of the searches.
  const depth = new Float64Array(count);

  const move = (i: number, neighbours: Int32Array): void => {
    let fx = 0,
      fy = 0,
      fz = 0;
    for (let k = i * width; k < (i + 1) * width; k++) {
      const j = neighbours[k];
      const dx = p[3 * i] - p[3 * j],
        dy = p[3 * i + 1] - p[3 * j + 1],
        dz = p[3 * i + 2] - p[3 * j + 2];
      const r2 = dx * dx + dy * dy + dz * dz;
      const mean = (s[i] + s[j]) / 2;
      const rho2 = r2 / (mean * mean);
      if (r2 === 0 || rho2 > RANGE * RANGE) continue;
      const weight = dimension === 2 ? mean / s[i] : (mean / s[i]) ** 2;
      const force = weight / ((rho2 + SOFTENING[dimension]) ** 2 * Math.sqrt(r2));
      fx += force * dx;
      fy += force * dy;
      fz += force * dz;
    }
    const size = Math.sqrt(fx * fx + fy * fy + fz * fz);
    const scale = s[i] * Math.min(GAIN, LONGEST_MOVE / size);
    const x = p[3 * i] + scale * fx,
      y = p[3 * i + 1] + scale * fy,
      z = p[3 * i + 2] + scale * fz;
    let clear = depth[i] - scale * size;
    if (clear < CLEARANCE * s[i]) {
      clear = domain.distance(x, y, z, 3 * s[i]);
      if (clear < CLEARANCE * s[i] || !domain.contains(x, y, z)) return;
    }
    depth[i] = clear;
    p[3 * i] = x;
    p[3 * i + 1] = y;
    p[3 * i + 2] = z;
    if (!spacing.constant) s[i] = spacing.at(x, y, z);
  };

  let neighbours: Int32Array = new Int32Array();
  for (let sweep = 0; sweep < sweeps; sweep++) {
    if (sweep % SWEEPS_PER_SEARCH === 0)
      neighbours = await new NeighbourSearch(p).nearestAll(p, width, { ...job, tick: () => job.tick() });
    for (let k = 0; k < interior.length; k++) {
      move(interior[k], neighbours);
      if (k % 8192 === 0) await job.tick(sweep / sweeps);
    }
  }
  return nodeSet({ ...start, positions: p, spacing: s }, dimension);
}
