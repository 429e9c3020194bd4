import { vec3, type Vec3 } from '../../geometry/vector';
import { defineGenerator } from '../generator';
import { clippedNodes, PACKED_DENSITY } from '../seeds';
import { visitLattice } from './lattice';

export const hexagonal = defineGenerator({
  id: 'hexagonal',
  label: 'Hexagonal lattice',
  help: 'The closest packing: six equally near neighbours in 2D, twelve in 3D. Its spacing is the same everywhere.',
  options: {},
  density: PACKED_DENSITY,
  uniform: true,
  generate: (input) =>
    clippedNodes(input, (bed) => {
      const { bounds, dimension } = input.domain;
      const s = input.spacing.at(...bounds.min);
      const steps: Vec3 = [s, (s * Math.sqrt(3)) / 2, dimension === 3 ? s * Math.sqrt(2 / 3) : 0];
      const counts = vec3(
        steps.map((step, axis) => (step ? Math.ceil((bounds.max[axis] - bounds.min[axis]) / step) + 1 : 1)),
      );
      const [x, y, z] = bounds.min;
      // Every other row is shifted by half a step, and every other layer sits in the hollows of the one below.
      return visitLattice(bed, { origin: bounds.min, steps, counts }, (i, j, k) =>
        bed.sow(x + (i + ((j + k) % 2) / 2) * s, y + (j + (k % 2) / 3) * steps[1], z + k * steps[2], s),
      );
    }),
});
