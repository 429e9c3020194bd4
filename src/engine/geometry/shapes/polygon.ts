import { InputError } from '../../errors';
import { line } from '../curves';
import { defineShape } from '../primitive';
import { distance, vec3 } from '../vector';

export const polygon = defineShape({
  id: 'polygon',
  label: 'Polygon',
  help: 'Straight edges through the points, in either direction. Edge k starts at point k.',
  options: {
    points: {
      kind: 'points',
      lengths: [2],
      required: true,
      label: 'Points',
      help: 'The last point joins the first.',
    },
  },
  build({ points }, { path }) {
    const corners = points.map(vec3);
    const edges = corners.flatMap((from, k) => {
      const to = corners[(k + 1) % corners.length];
      return distance(from, to) > 0 ? [{ ...line(from, to), faces: [`edge${k + 1}`] }] : [];
    });
    if (edges.length < 3)
      throw new InputError('A polygon needs at least three different points.', { path: `${path}.points` });
    return { dimension: 2, loops: [edges] };
  },
});
