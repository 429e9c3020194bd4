import type { Pattern } from '../../linalg/sparse';
import { hyperviscosityOf, MOST_DAMPING } from '../../time/hyperviscosity';
import { patchesOver } from '../../time/neighbourhoods';
import { polynomialFilter } from '../../time/polynomial-filter';
import type { Setting } from '../problem';
import { nodalMap, type NodalMap } from './projection';

/** Each map gives the part of a field that wiggles from node to node: at most all of it, and none of a polynomial. */
export interface Damping {
  wiggles: NodalMap;
  pressureWiggles: NodalMap;
  /** The nearest nodes of each, nearest first. */
  neighbours: Pattern;
}

/** On fewer nodes a polynomial fits so well that little is left to damp. */
const FEWEST = 21;

export async function dampingOf(setting: Setting): Promise<Damping> {
  const { stages, cloud, method } = setting;
  const stencilSize = Math.max(method.stencilSize, FEWEST);
  const { around, operator } = await hyperviscosityOf({ ...setting, method: { ...method, stencilSize } });
  return stages.cached('solve', 'flow damping', operator, async (job) => {
    const wiggles = nodalMap({ ...operator, values: operator.values.map((value) => -value / MOST_DAMPING) });
    const damping = { wiggles, pressureWiggles: wiggles, neighbours: around.stencils };
    if (cloud.dimension === 2 || around.degree === 2) return damping;
    // Along the edges of a solid a cubic fits almost anything, and would leave the pressure there undamped.
    const patches = patchesOver(around, () => true);
    const filter = await polynomialFilter(cloud, patches, around.degree - 1, job);
    return { ...damping, pressureWiggles: nodalMap(filter) };
  });
}
