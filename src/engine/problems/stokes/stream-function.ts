import { gather } from '../../arrays';
import type { PlanarDomain } from '../../geometry/domain';
import type { Job } from '../../job';
import { gmres } from '../../linalg/krylov';
import { fastProduct, type Pattern } from '../../linalg/sparse';
import { rightSide } from '../boundary/layout';
import { streamData } from '../flow/stream-data';
import type { Setting } from '../problem';
import type { Flow } from './flow';

/** ψ with u = ∂ψ/∂y and v = −∂ψ/∂x, from −Δψ = ω with the factors of the viscous block. */
export async function streamFunction(
  setting: Setting,
  domain: PlanarDomain,
  flow: Flow,
  neighbours: Pattern,
  slopes: Float64Array[][],
  vorticity: Float64Array,
  job: Job,
): Promise<Float64Array | undefined> {
  const { velocity, solver, blocks, conditions } = flow;
  const values = streamData(setting, domain, conditions, neighbours, velocity, slopes);
  if (!values) return undefined;
  const { system, apply: inverse, exact } = solver;
  const psi = new Float64Array(blocks.viscous.rows);
  const b = system.reduce(rightSide(blocks.layout, gather(vorticity, blocks.layout.equations), values), psi);
  const x = new Float64Array(b.length);
  if (exact) inverse(b, x);
  else {
    const stopping = { tolerance: 1e-10, maxIterations: 2000, patience: 200 };
    if (!(await gmres(60)(fastProduct(system.matrix), inverse, b, x, stopping, job)).converged)
      return undefined;
  }
  system.free.forEach((i, k) => (psi[i] = x[k]));
  return psi.subarray(0, setting.nodes.count);
}
