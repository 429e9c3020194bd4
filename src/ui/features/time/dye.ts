import type { BoundaryRule } from '../../../engine/experiment';
import { diagonalOf, type Bounds } from '../../../engine/geometry/vector';
import type { Scene } from '../../../scene/scene';

const rounded = (value: number): number => Number(value.toPrecision(3));

/** A flow that enters at the left end of any domain, and leaves at the right. */
export function throughFlow({ min, max }: Bounds): BoundaryRule[] {
  const at = (share: number): number => Number((min[0] + share * (max[0] - min[0])).toPrecision(8));
  return [
    { where: `if(x < ${at(0.08)}, nx < -0.2, 0)`, type: 'inlet' },
    { where: `if(x > ${at(0.92)}, nx > 0.2, 0)`, type: 'outflow' },
  ];
}

/** A Stokes scene turned into one of dye in that flow. Stripes enter at inlets; without any, the dye starts as a bump. */
export function withDye(scene: Scene, bounds: Bounds): Scene {
  const flow = scene.boundary ?? [];
  const size = diagonalOf(bounds);
  const stripes = `sin(${rounded(20 / size)} (y nx - x ny))^2`;
  const boundary = flow.map(({ on, where, type }): BoundaryRule => {
    const place = { ...(on !== undefined && { on }), ...(where !== undefined && { where }) };
    if (type === 'inlet') return { ...place, type: 'dirichlet', value: stripes };
    return { ...place, type: type === 'outflow' ? 'outflow' : 'neumann' };
  });
  const complete = flow.some(({ on, where }) => on === undefined && where === undefined);
  return {
    ...scene,
    method: undefined,
    solver: undefined,
    problem: { type: 'advection', flow, diffusivity: Number((3e-4 * size).toPrecision(1)) },
    boundary: complete ? boundary : [...boundary, { type: 'neumann' }],
  };
}
