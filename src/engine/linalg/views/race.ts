import type { Job } from '../../job';
import { findPart } from '../../options';
import { PRECONDITIONERS } from '../preconditioners';
import { SOLVERS } from '../solvers';
import { planLu } from '../sparse-lu';
import { factoring, MOST_LU_BYTES, type Strategy } from '../strategy';
import { norm } from '../vectors';
import type { Subject } from './subject';

/** One solver's run. */
export interface Lap {
  label: string;
  end: 'converged' | 'stopped' | 'diverged' | 'too large';
  /** The relative residual at the start and after each iteration, and the seconds until then, setup included. */
  residuals: number[];
  seconds: number[];
  /** In all, in products with the matrix. */
  work: number;
}

const RUNNERS = ['gauss-seidel', 'ilu0', 'ilut', 'acmc', 'srmc'];
/** These keep a race to a few seconds. */
const [MOST_ITERATIONS, MOST_VISITS, MOST_FLOPS] = [400, 4e8, 5e10];
const FEWEST_ITERATIONS = 40;

/** Solves the system by each method in turn, alone or as a preconditioner of BiCGSTAB, and last by LU. */
export async function* race(subject: Subject, alone: boolean, job: Job): AsyncGenerator<Lap> {
  const { system, tuning, tolerance } = subject;
  // A right side of zeros is solved before the start.
  const right = norm(subject.right) > 0 ? subject.right : subject.right.map(() => 1);
  const affordable = Math.round(MOST_VISITS / (system.matrix.values.length || 1));
  const stopping = {
    tolerance,
    maxIterations: Math.max(FEWEST_ITERATIONS, Math.min(MOST_ITERATIONS, affordable)),
  };

  const lap = async (label: string, prepare: () => Promise<Strategy | undefined>): Promise<Lap> => {
    const start = performance.now();
    const elapsed = (): number => (performance.now() - start) / 1000;
    const strategy = await prepare();
    if (!strategy) return { label, end: 'too large', residuals: [], seconds: [], work: 0 };
    const seconds = [elapsed()];
    // An iteration reports its progress once.
    const tick = (fraction?: number): ReturnType<Job['tick']> => {
      if (fraction !== undefined) seconds.push(elapsed());
      return job.tick();
    };
    const { converged, residual, history, work } = await strategy.solve(
      right,
      new Float64Array(right.length),
      { ...job, tick },
    );
    const end = converged ? 'converged' : residual < 100 ? 'stopped' : 'diverged';
    return { label, end, residuals: history, seconds, work };
  };

  const solver = findPart(SOLVERS, alone ? 'richardson' : 'bicgstab', 'solver.type');
  for (const preconditioner of RUNNERS) {
    const input = { system, stopping, values: { ...tuning, preconditioner }, rightSides: 1 };
    yield lap(findPart(PRECONDITIONERS, preconditioner, 'solver.preconditioner').label, () =>
      solver.prepare(input, job),
    );
  }
  yield lap('Sparse LU', async () => {
    const plan = await planLu(system, job);
    return plan.flops < MOST_FLOPS && plan.bytes < MOST_LU_BYTES / 3
      ? factoring(plan, system, stopping, job)
      : undefined;
  });
}
