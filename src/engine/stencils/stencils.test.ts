import { describe, expect, it } from 'vitest';
import { pointAt, squaredGap } from '../geometry/vector';
import { plainJob } from '../job';
import { planRun, runNodes } from '../pipeline/run';
import { Stages } from '../pipeline/stages';
import { seededRandom } from '../random';
import { box, disc, minus, NOTCH, union } from '../testing';
import { cloudOf } from './cloud';
import { addGhosts } from './ghosts';
import { nearestStencils } from './nearest';

const rowOf = ({ starts, indices }, i) => [...indices.subarray(starts[i], starts[i + 1])];

async function filled(shape, spacing) {
  const stages = new Stages();
  const planned = await planRun({ domain: shape, nodes: { spacing } }, stages);
  const { nodes } = await runNodes(planned, stages);
  return { domain: planned.domain, nodes, cloud: await cloudOf(planned.domain, nodes, plainJob()) };
}

describe('nearest stencils', () => {
  it.each([2, 3])('match brute force in %iD on points graded over six decades', async (dimension) => {
    const random = seededRandom(dimension);
    const count = 600;
    const positions = Float64Array.from(
      Array.from({ length: count }, () => 10 ** (-6 * random())).flatMap((size) =>
        [0, 1, 2].map((axis) => (axis < dimension ? size * (random() - 0.5) : 0)),
      ),
    );
    const cloud = { dimension, count, positions, spacing: new Float64Array(count) };
    const stencils = await nearestStencils({ sources: cloud, centres: cloud }, 17, plainJob());
    for (let i = 0; i < count; i++) {
      const gaps = Array.from({ length: count }, (_, j) => squaredGap(positions, i, positions, j));
      expect(rowOf(stencils, i)).toEqual([...gaps.keys()].sort((a, b) => gaps[a] - gaps[b]).slice(0, 17));
    }
  });

  it('are made only for the rows asked for, and only of open sources where restricted', async () => {
    const { nodes, cloud } = await filled(disc(), 0.15);
    const open = Uint8Array.from(nodes.part, (part) => +(part < 0));
    const request = {
      sources: cloud,
      centres: cloud,
      rows: nodes.boundary,
      restrict: { centres: open.map((is) => 1 - is), open },
    };
    const stencils = await nearestStencils(request, 12, plainJob());
    for (const i of nodes.interior) expect(rowOf(stencils, i)).toEqual([]);
    for (const i of nodes.boundary)
      expect(rowOf(stencils, i).map((j) => (j === i ? 2 : open[j]))).toEqual([2, ...Array(11).fill(1)]);
  });

  it('never reach across a gap narrower than the spacing', async () => {
    const { cloud } = await filled(union(box([-1, 0], [-0.01, 1]), box([0.01, 0], [1, 1])), 0.08);
    const stencils = await nearestStencils({ sources: cloud, centres: cloud }, 20, plainJob());
    const side = (i) => Math.sign(cloud.positions[3 * i]);
    for (let i = 0; i < cloud.count; i++)
      expect(rowOf(stencils, i).map(side)).toEqual(Array(20).fill(side(i)));
  });

  it('go round the end of a slit and not through it', async () => {
    const { cloud } = await filled(minus(box([-1, -1], [1, 1]), box([-0.005, 0], [0.005, 2])), 0.1);
    const stencils = await nearestStencils({ sources: cloud, centres: cloud }, 20, plainJob());
    const crossings = [];
    for (let i = 0; i < cloud.count; i++) {
      for (const j of rowOf(stencils, i)) {
        const [[ax, ay], [bx, by]] = [pointAt(cloud.positions, i), pointAt(cloud.positions, j)];
        if (ax * bx < 0) crossings.push(ay - (ax * (by - ay)) / (bx - ax));
      }
    }
    expect(crossings.length).toBeGreaterThan(100);
    expect(Math.max(...crossings)).toBeLessThan(0.02);
  });
});

describe('ghosts', () => {
  it('lie one spacing outside a disc, one for each chosen node', async () => {
    const { domain, nodes, cloud } = await filled(disc(), 0.1);
    const ghosts = addGhosts(cloud, nodes, domain, nodes.boundary);
    expect(ghosts.parents).toEqual(nodes.boundary);
    ghosts.parents.forEach((i, k) =>
      expect(Math.hypot(...pointAt(ghosts.cloud.positions, nodes.count + k))).toBeCloseTo(
        1 + nodes.spacing[i],
        12,
      ),
    );
  });

  it('come nearer in a notch, and are never inside or crowded', async () => {
    const { domain, nodes, cloud } = await filled(NOTCH, 0.05);
    const {
      parents,
      cloud: { positions, count },
    } = addGhosts(cloud, nodes, domain, nodes.boundary);
    const reaches = Array.from(parents, (i, k) =>
      Math.sqrt(squaredGap(positions, nodes.count + k, positions, i)),
    );
    expect(Math.min(...reaches)).toBeLessThan(0.6 * 0.05);
    expect(parents.length).toBeGreaterThan(0.7 * nodes.boundary.length);
    for (let g = nodes.count; g < count; g++) {
      expect(domain.contains(...pointAt(positions, g))).toBe(false);
      const gaps = Array.from({ length: g }, (_, j) => Math.sqrt(squaredGap(positions, g, positions, j)));
      expect(Math.min(...gaps)).toBeGreaterThan(0.499 * reaches[g - nodes.count]);
    }
  });
});
