import { extent } from '../../arrays';
import type { Body } from './body';
import type { MechanicsValues } from './definition';
import type { BodyState } from './loading';
import { rootOf } from './root';

/** How far from the centre the body has yielded, and how far the closed form says. Before yield, both are the least radius. */
export function frontOf(
  { discretisation }: Body,
  { accumulated, peakLoad }: BodyState,
  { material, center, frontLoad }: MechanicsValues,
): Record<string, number> {
  if (material !== 'plastic' || !center) return {};
  const { positions, active } = discretisation.points;
  const radii = accumulated.map((_, p) =>
    Math.hypot(positions[3 * p] - center[0], positions[3 * p + 1] - center[1]),
  );
  const [inner, outer] = extent(radii);
  const frontRadius = radii.reduce(
    (most, r, p) => (p < active && accumulated[p] > 0 ? Math.max(most, r) : most),
    inner,
  );
  if (!frontLoad) return { frontRadius };
  // With no slope given, the search is a bisection. It ends at a bound if the front is not between them.
  const excess = (r: number): [number, number] => [frontLoad.set('r', r).at(0, 0, 0) - peakLoad, 0];
  return { frontRadius, exactFrontRadius: rootOf(excess, (inner + outer) / 2, 1e-12, inner, outer) };
}
