import { defineSelection } from './selection';

/** The sectors are turned by this small angle, so that no line of a grid lies between two of them. */
const TURN = 1e-3;

export const balanced = defineSelection({
  id: 'balanced',
  label: 'Balanced by sector',
  help: 'Each quadrant, or octant in 3D, gives its nearest node in turn. It keeps stencils centred where the spacing changes quickly.',
  options: {},
  sift: {
    candidates: ({ size }) => 2 * size,
    pick(offsets, { dimension, size }) {
      const given = new Int32Array(8);
      const turns = Array.from({ length: offsets.length / 3 }, (_, j) => {
        const [x, y, z] = offsets.subarray(3 * j, 3 * j + 3);
        if (x === 0 && y === 0 && z === 0) return -1;
        const turned = [x + TURN * (y - z), y + TURN * (z - x), z + TURN * (x - y)].slice(0, dimension);
        return given[turned.reduce((sector, along) => 2 * sector + +(along > 0), 0)]++;
      });
      return [...turns.keys()]
        .sort((i, j) => turns[i] - turns[j])
        .slice(0, size)
        .sort((i, j) => i - j);
    },
  },
});
