import { gather, indicesWhere } from '../../arrays';
import type { Domain } from '../../geometry/domain';
import { Facets } from '../../geometry/facets';
import { partsNamed } from '../../geometry/part-names';
import { diagonalOf } from '../../geometry/vector';
import type { Focus, Source } from '../spacing';
import { ATTRACTOR_DEFAULTS, type Attractor } from '../spacing-options';
import { pointIn } from './brush';

type Distance = Domain['distance'];

/** The distance to some of the boundary's facets. */
export function distanceToFacets({ facets, dimension }: Domain, chosen: ArrayLike<number>): Distance {
  if (chosen.length === 0) return (_x, _y, _z, limit = Infinity) => limit;
  const subset = new Facets(dimension, gather(facets.corners, chosen, 3 * dimension));
  return (x, y, z, limit) => subset.distance(x, y, z, limit);
}

/**
 * The factor that attractors put on the spacing. Each rises linearly from its `factor` to 1 at its `radius`,
 * and where they overlap the least holds.
 */
export function attractorSource(
  attractors: readonly Attractor[],
  domain: Domain,
  shapeNames: readonly string[],
): Source {
  const foci: Focus[] = [];
  const ramps = attractors.map((attractor, index) => {
    const { at, on, factor = ATTRACTOR_DEFAULTS.factor } = attractor;
    const radius = attractor.radius ?? ATTRACTOR_DEFAULTS.radius * diagonalOf(domain.bounds);
    let distance: Distance = (x, y, z, limit) => domain.distance(x, y, z, limit);
    if (at) {
      const point = pointIn(domain, at);
      foci.push({ point, radius: radius * factor });
      distance = (x, y, z) => Math.sqrt((x - point[0]) ** 2 + (y - point[1]) ** 2 + (z - point[2]) ** 2);
    } else if (on !== undefined) {
      const named = partsNamed([on].flat(), domain, shapeNames, {
        path: `nodes.attractors.${index}.on`,
        remedy: {
          label: 'Remove the attractor',
          set: { 'nodes.attractors': attractors.toSpliced(index, 1) },
        },
      });
      const chosen = indicesWhere(domain.facets.count, (facet) => named[domain.partOf[facet]] === 1);
      distance = distanceToFacets(domain, chosen);
    }
    return { factor, radius, distance };
  });
  return {
    foci,
    at(x, y, z) {
      let least = 1;
      for (const { factor, radius, distance } of ramps)
        least = Math.min(least, factor + ((1 - factor) * distance(x, y, z, radius)) / radius);
      return least;
    },
  };
}
