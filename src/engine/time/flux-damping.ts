import { indicesWhere } from '../arrays';
import { pointAt } from '../geometry/vector';
import type { Setting } from '../problems/problem';
import { searchOf } from '../stencils/cloud';
import { stencilOf } from '../stencils/rows';
import type { Damping } from './hyperviscosity';
import { neighbourhoodsOf, patchesOver } from './neighbourhoods';
import { polynomialFilter } from './polynomial-filter';

/** The most that the roughest data are damped at, in units of diffusivity over spacing squared. */
const RATE = 20;
/** A boundary that turns inwards by more than this is the tip of a sharp hole or notch. */
const TIP_TURN = (100 * Math.PI) / 180;
const NODES_PER_TIP = 4;

/** The nodes next to sharp re-entrant tips, where stencils mix the ghosts of two sides that face away from each other. */
function tipNodes({ domain, cloud }: Setting): Int32Array {
  if (domain.dimension === 3 || domain.givenNodes) return new Int32Array();
  const { turns, facets } = domain;
  const tips = [...indicesWhere(turns.length, (facet) => turns[facet] < -TIP_TURN)];
  const points = Float64Array.from(tips.flatMap((facet) => pointAt(facets.corners, 2 * facet)));
  return searchOf(cloud).nearest(points, Math.min(NODES_PER_TIP, cloud.count));
}

/**
 * Damping for diffusion, near the nodes with flux conditions. Beside small holes and in narrow gaps their rows
 * can give the Laplacian a growing mode. A convex domain has neither, and gets none. The solution is singular at
 * a tip, so nothing is lost there by keeping only linear functions, which damps far more.
 */
export async function fluxDamping(
  setting: Setting,
  flux: Int32Array,
  diffusivity: number,
): Promise<Damping[]> {
  const { stages, domain, nodes, cloud } = setting;
  if (domain.convex || flux.length === 0 || diffusivity === 0) return [];
  const around = await neighbourhoodsOf(setting);
  const filters = await stages.cached('weights', 'flux damping', [around, flux], async (job) => {
    const near = new Set(
      [...flux].flatMap((i) => [...stencilOf(around.stencils, i).subarray(0, around.size / 2)]),
    );
    const tips = new Set(tipNodes(setting));
    return [
      await polynomialFilter(
        cloud,
        patchesOver(around, (i) => near.has(i)),
        around.degree,
        job,
      ),
      await polynomialFilter(
        cloud,
        patchesOver(around, (i) => near.has(i) && tips.has(i)),
        1,
        job,
      ),
    ];
  });
  const factor = nodes.spacing.map((h) => (-RATE * diffusivity) / h ** 2);
  return filters.map((operator) => ({ operator, factor }));
}
