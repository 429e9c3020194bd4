import { length, pointAt } from '../../geometry/vector';
import { defineSelection, type Target } from './selection';

/** About how many nodes lie within one spacing's radius, going by volume, in 1D, 2D and 3D. */
const DENSITY = [2, 3.3, 4.6];

const radiusOf = ({ dimension, size }: Target, given: number | undefined): number =>
  given ?? (size / DENSITY[dimension - 1]) ** (1 / dimension);

export const radius = defineSelection({
  id: 'radius',
  label: 'Within a radius',
  help: 'Every node within a distance. Where that is too few for the polynomials, the next nearest are added.',
  options: {
    searchRadius: {
      kind: 'number',
      positive: true,
      max: 12,
      slider: { min: 1, max: 6 },
      label: 'Radius',
      help: 'In local spacings. Left out, it holds about as many nodes as the stencil size.',
    },
  },
  sift: {
    candidates(target, { searchRadius }) {
      const { dimension, least } = target;
      const expected = DENSITY[dimension - 1] * radiusOf(target, searchRadius) ** dimension;
      return Math.ceil(1.5 * Math.max(least, expected));
    },
    pick(offsets, target, { searchRadius }) {
      // The margin keeps the nodes of a grid that lie on the circle together.
      const reach = (1 + 1e-9) * radiusOf(target, searchRadius);
      const all = Array.from({ length: offsets.length / 3 }, (_, j) => j);
      return all.filter((j) => j < target.least || length(pointAt(offsets, j)) <= reach);
    },
  },
});
