import { range } from '../../arrays';
import { randomDirection } from '../jitter';
import { defineGenerator } from '../generator';
import { clippedNodes } from '../seeds';

/** The least distance between nodes, in spacings. The nearest neighbour is then typically one spacing away. */
const RADIUS = 0.9;
/** Darts thrown around each node. They land between one radius and `REACH` radii from it. */
const DARTS = { 2: 24, 3: 40 };
const REACH = 1.6;

export const poissonDisc = defineGenerator({
  id: 'poisson-disc',
  label: 'Poisson disc',
  help: 'Throws darts around the nodes so far, and keeps those that land clear of every other. Even, with no pattern.',
  options: {},
  density: { 2: { volume: 0.82, boundary: 0.45 }, 3: { volume: 0.88, boundary: 0.45 } },
  generate: (input) =>
    clippedNodes(input, async (bed) => {
      const { nodes } = bed;
      const { random, domain } = input;
      const active = Array.from(range(nodes.count));
      while (active.length > 0) {
        const slot = Math.floor(random() * active.length);
        const parent = active[slot];
        active[slot] = active[active.length - 1];
        active.pop();
        const own = nodes.spacing[parent];
        for (let dart = 0; dart < DARTS[domain.dimension]; dart++) {
          const [ux, uy, uz] = randomDirection(domain.dimension, random);
          const step = RADIUS * own * (1 + (REACH - 1) * random());
          const x = nodes.positions[3 * parent] + step * ux;
          const y = nodes.positions[3 * parent + 1] + step * uy;
          const z = nodes.positions[3 * parent + 2] + step * uz;
          if (nodes.anyWithin(x, y, z, RADIUS * own) >= 0) continue;
          const s = bed.spacingIfInside(x, y, z, own);
          if (s === 0 || (s > own && nodes.anyWithin(x, y, z, Math.min(RADIUS * s, 0.999 * step)) >= 0))
            continue;
          active.push(nodes.addInterior(x, y, z, s));
        }
        const pause = bed.tick();
        if (pause) await pause;
      }
    }),
});
