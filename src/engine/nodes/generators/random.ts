import { defineGenerator } from '../generator';
import { clippedNodes, PACKED_DENSITY } from '../seeds';
import { DensityTree, UNSPLIT, type Box } from './density-tree';

/** How often a point is drawn again when it lands too near another. */
const REDRAWS = 30;

export const randomPoints = defineGenerator({
  id: 'random',
  label: 'Random points',
  help: 'Independent points of the right density, with all their clumps and holes. The worst case for a stencil.',
  options: {
    leastGap: {
      kind: 'number',
      min: 0,
      max: 0.7,
      default: 0.3,
      slider: { min: 0, max: 0.7 },
      label: 'Least gap',
      help: 'A point that lands nearer than this to another, in spacings, is drawn again. 0 is purely random.',
    },
  },
  density: PACKED_DENSITY,
  generate: (input, { leastGap }) =>
    clippedNodes(input, async (bed) => {
      const { random } = input;
      const tree = await DensityTree.of(bed);
      const boxes: Box[] = [];
      const totals: number[] = [];
      let total = 0;
      await tree.walk((box) => {
        if (tree.children[box.id] !== UNSPLIT) return true;
        boxes.push(box);
        totals.push((total += tree.mass[box.id]));
        return false;
      });

      /** A box, with a chance in proportion to its mass. */
      const drawBox = (): Box => {
        const share = random() * total;
        let [low, high] = [0, boxes.length - 1];
        while (low < high) {
          const middle = (low + high) >> 1;
          if (totals[middle] < share) low = middle + 1;
          else high = middle;
        }
        return boxes[low];
      };

      for (let n = 0; n < total; n++) {
        let box = drawBox();
        for (let draw = 0; draw < REDRAWS; draw++) {
          const side = tree.sideOf(box);
          const x = tree.coordinate(0, box.i + random(), side);
          const y = tree.coordinate(1, box.j + random(), side);
          const z = tree.coordinate(2, box.k + random(), side);
          const s = bed.spacingIfInside(x, y, z, side);
          // A point that misses the domain at first has used its turn, which keeps the density right inside.
          if (s === 0 && draw === 0) break;
          if (s > 0 && bed.nodes.anyWithin(x, y, z, leastGap * s) < 0) {
            bed.nodes.addInterior(x, y, z, s);
            break;
          }
          box = drawBox();
        }
        const pause = bed.tick();
        if (pause) await pause;
      }
    }),
});
