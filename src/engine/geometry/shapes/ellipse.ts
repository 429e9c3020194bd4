import { InputError } from '../../errors';
import { arc } from '../curves';
import { defineShape } from '../primitive';
import { vec3 } from '../vector';

export const ellipse = defineShape({
  id: 'ellipse',
  label: 'Ellipse',
  help: 'An ellipse with its axes along x and y.',
  options: {
    center: { kind: 'point', lengths: [2], default: [0, 0], label: 'Centre', help: 'Where the axes cross.' },
    radii: { kind: 'point', lengths: [2], default: [1, 0.5], label: 'Radii', help: 'Along x and along y.' },
  },
  build({ center, radii: [a, b] }, { path }) {
    if (!(a > 0 && b > 0))
      throw new InputError('Both radii of an ellipse must be positive.', { path: `${path}.radii` });
    return { dimension: 2, loops: [[arc(vec3(center), [a, 0, 0], [0, b, 0], 0, 2 * Math.PI)]], convex: true };
  },
});
