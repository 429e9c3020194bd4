import type { Job } from '../../job';
import { prepareSolver, type SolveReport } from '../../linalg/linear-solver';
import { SOLVERS } from '../../linalg/solvers';
import type { SparseMatrix } from '../../linalg/sparse';
import { norm } from '../../linalg/vectors';
import { findPart } from '../../options';
import type { Setting } from '../problem';
import type { Body } from './body';
import { Jacobian } from './jacobian';
import { restingState, type BodyState } from './loading';
import type { Applied } from './loads';
import { blankResponse, type Response } from './material';
import type { ElasticSystem } from './newton';

/** The body as if it never yielded. */
export interface Elastic extends ElasticSystem {
  matrix: SparseMatrix;
  stateUnder(applied: Applied, time: number, job: Job): Promise<{ state: BodyState; report: SolveReport }>;
}

/** `body` must be of an elastic material. */
export async function elasticOf({ stages, solver: chosen }: Setting, body: Body): Promise<Elastic> {
  const { discretisation, held, material, stabilisation } = body;
  const resting = restingState(body);
  const responseTo = (u: Float64Array): Response => {
    const response = blankResponse(discretisation.points.count);
    body.respond(u, 0, resting, response);
    return response;
  };
  // The automatic choice is tuned to scalar equations, and one factorisation serves many tangents.
  const settings =
    chosen.type.id === 'auto' ? { ...chosen, type: findPart(SOLVERS, 'direct', 'solver.type') } : chosen;
  const inputs = [discretisation, held, material.shear, material.lame, stabilisation, settings];
  const system = await stages.cached('solve', 'body matrix', inputs, async (job) => {
    const jacobian = new Jacobian(body);
    const matrix = jacobian.assemble(responseTo(resting.u).tangent);
    const solver = await prepareSolver(
      { matrix, positions: jacobian.positions, dimension: 2 },
      settings,
      job,
    );
    return { jacobian, matrix, solver };
  });
  return {
    ...system,
    settings,
    async stateUnder(applied, time, job) {
      const b = body.rightSide(applied);
      const { x: u, report } = await system.solver.solve(b, job);
      return {
        state: { ...resting, time, applied, b, size: norm(b), u, stretch: u, stress: responseTo(u).stress },
        report,
      };
    },
  };
}
