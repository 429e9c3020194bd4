import { cubic, type Curve } from '../curves';
import { defineShape } from '../primitive';
import { distance, minus, mix, plus, times, vec3, type Vec3 } from '../vector';
import { distinctPoints } from './polygon';

/** Each sweep over the diagonally dominant system at least halves the error. */
const SWEEPS = 50;

/** The periodic cubic spline with continuous curvature. Centripetal knots keep it close to uneven points. */
function closedSpline(points: readonly Vec3[]): Curve[] {
  const count = points.length;
  const next = points.map((_, k) => points[(k + 1) % count]);
  const steps = points.map((point, k) => Math.sqrt(distance(point, next[k])));
  const secants = points.map((point, k) => times(minus(next[k], point), 1 / steps[k]));
  const slopes = [...secants];
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (let k = 0, before = count - 1; k < count; before = k++) {
      const share = steps[before] / (steps[before] + steps[k]);
      const neighbours = mix(slopes[before], slopes[(k + 1) % count], share);
      slopes[k] = plus(times(mix(secants[before], secants[k], share), 1.5), neighbours, -0.5);
    }
  }
  return points.map((point, k) =>
    cubic(
      point,
      plus(point, slopes[k], steps[k] / 3),
      plus(next[k], slopes[(k + 1) % count], -steps[k] / 3),
      next[k],
    ),
  );
}

export const spline = defineShape({
  id: 'spline',
  label: 'Spline',
  help: 'A smooth closed curve through the points.',
  options: {
    points: {
      kind: 'points',
      lengths: [2],
      required: true,
      label: 'Points',
      help: 'The last point joins the first.',
    },
  },
  build({ points }, context) {
    const places = points.map(vec3);
    return {
      dimension: 2,
      loops: [closedSpline(distinctPoints(places, 'spline', context).map((k) => places[k]))],
    };
  },
});
