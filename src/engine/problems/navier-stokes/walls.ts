import { extent, gather } from '../../arrays';
import { minus } from '../../geometry/vector';
import type { Obstacle } from '../flow/forces';
import type { Model } from './model';
import type { Scalar } from './scalars';

/** A quantity along a wall, against the coordinate in which the wall is longest. */
export interface WallProfile {
  label: string;
  axis: 'x' | 'y' | 'z';
  places: number[];
  values: number[];
}

export interface WallReport {
  quantities: Record<string, number>;
  profile?: WallProfile;
}

function profileOf(
  { setting }: Model,
  label: string,
  wall: Int32Array,
  value: (i: number) => number,
): WallProfile {
  const { positions } = setting.nodes;
  const ends = [0, 1, 2].map((axis) => extent(Array.from(wall, (i) => positions[3 * i + axis])));
  const spans = minus([ends[0][1], ends[1][1], ends[2][1]], [ends[0][0], ends[1][0], ends[2][0]]);
  const axis = spans.indexOf(Math.max(...spans));
  const sorted = [...wall].sort((i, j) => positions[3 * i + axis] - positions[3 * j + axis]);
  return {
    label,
    axis: (['x', 'y', 'z'] as const)[axis],
    places: sorted.map((i) => positions[3 * i + axis]),
    values: sorted.map(value),
  };
}

/**
 * The Nusselt numbers of the walls. Where the temperature is fixed they are the heat flux over the span of the fixed
 * temperatures. Failing such walls, they are the given flux over the wall's excess above the coldest inlet.
 */
export function heatTransfer(
  model: Model,
  { conditions, data }: Scalar,
  temperature: Float64Array,
  time: number,
): WallReport {
  const { setting, values, projection } = model;
  const { surface, outwardSpeed, shared } = model.conditions;
  const { normals, count } = setting.nodes;
  const slopes = projection.slopes.map((slope) => slope(temperature));
  const [low, high] = extent(gather(temperature, conditions.fixed));
  // Each node's share of the solid walls, and their mean normal there. A node at a corner stands for two walls.
  const areas = new Float64Array(count);
  const isFixed = new Set(conditions.fixed);
  const open = new Set(shared.flux);
  surface.node.forEach((i, k) => {
    const facing = slopes.reduce((sum, _, j) => sum + normals[3 * i + j] * surface.normals[3 * k + j], 0);
    const solid = Math.abs(outwardSpeed[k]) <= 1e-6 * model.scales.speed && !open.has(i);
    if (solid && facing > 0.9) areas[i] += surface.weights[k];
  });
  const walls = setting.nodes.boundary.filter((i) => areas[i] > 0);
  const inward = (i: number): number =>
    slopes.reduce((sum, slope, j) => sum + slope[i] * normals[3 * i + j], 0);
  const mean = (wall: Int32Array, local: (i: number) => number): number =>
    wall.reduce((sum, i) => sum + areas[i] * local(i), 0) / wall.reduce((sum, i) => sum + areas[i], 0);
  const given = data.at(time);
  const groups = [
    ...[-1, 1].map((sign) => ({
      name: sign < 0 ? 'cold' : 'hot',
      wall: walls.filter((i) => isFixed.has(i) && sign * (temperature[i] - (low + high) / 2) > 0),
      local: (i: number) => (sign * inward(i) * values.length) / (high - low),
    })),
    {
      name: 'heated',
      wall: walls.filter(
        (i) => !isFixed.has(i) && conditions.a[i] === 0 && given[i] > 0 && temperature[i] > low,
      ),
      local: (i: number) => (given[i] * values.length) / (temperature[i] - low),
    },
  ].filter(({ wall }) => wall.length > 0);
  if (groups.length === 0) return { quantities: {} };
  const [{ name, wall, local }] = groups;
  const profile = profileOf(model, `Nusselt number on the ${name} wall`, wall, local);
  const [nusseltMin, nusseltMax] = extent(profile.values);
  const hot = name === 'cold' && groups.find((group) => group.name === 'hot');
  return {
    quantities: {
      nusselt: mean(wall, local),
      ...(hot && { nusseltHot: mean(hot.wall, hot.local) }),
      nusseltMax,
      nusseltMin,
    },
    profile: setting.nodes.dimension === 2 ? profile : undefined,
  };
}

/** The ends of the longest stretch where the shear is negative. An end that the wall cuts off is undefined. */
function reversedStretch({ places, values }: WallProfile): { from?: number; to?: number } {
  const zero = (k: number): number =>
    places[k - 1] + ((places[k] - places[k - 1]) * values[k - 1]) / (values[k - 1] - values[k]);
  let [best, longest, first] = [{}, 0, 0];
  for (let k = 0; k < values.length; k++) {
    if (values[k] >= 0) first = k + 1;
    else if (!(values[k + 1] < 0) && k >= first + 3 && places[k] - places[first] > longest) {
      longest = places[k] - places[first];
      best = {
        from: first > 0 ? zero(first) : undefined,
        to: k + 1 < values.length ? zero(k + 1) : undefined,
      };
    }
  }
  return best;
}

/** Where a plane flow along x leaves the floor and the ceiling of its channel, and where it returns. */
export function separation(
  model: Model,
  obstacles: readonly Obstacle[],
  vorticity: Float64Array,
): WallReport {
  const { setting, conditions, fluid } = model;
  const { surface, shared } = conditions;
  const onObstacle = new Set(obstacles.flatMap(({ points }) => points.map((k) => surface.node[k])));
  const [floor, ceiling] = [-1, 1].map((side) => {
    const wall = shared.fixed.filter(
      (i) => side * setting.nodes.normals[3 * i + 1] > 0.8 && !onObstacle.has(i),
    );
    return profileOf(model, 'Shear stress on the floor', wall, (i) => side * fluid.viscosity * vorticity[i]);
  });
  if (floor.axis !== 'x' || floor.places.length === 0) return { quantities: {} };
  const [below, above] = [floor, ceiling].map(reversedStretch);
  const quantities = {
    ...(below.to !== undefined && { reattachment: below.to }),
    ...(above.from !== undefined && { upperSeparation: above.from }),
    ...(above.to !== undefined && { upperReattachment: above.to }),
  };
  return { quantities, profile: floor };
}
