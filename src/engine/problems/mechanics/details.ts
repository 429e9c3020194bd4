import type { Vec3 } from '../../geometry/vector';
import type { SparseMatrix } from '../../linalg/sparse';
import type { Body } from './body';
import type { BodyState } from './loading';
import type { Applied, Loads } from './loads';

/** What the page's questions need of a loaded body. */
export class BodyDetails {
  constructor(
    readonly body: Body,
    readonly loads: Loads,
    /** The elastic matrix, whose pattern every tangent shares. */
    readonly matrix: SparseMatrix,
    /** The largest load of the run, and the largest displacement that it gives an elastic body. */
    readonly peak: Applied,
    readonly reach: number,
    /** The attempts that failed to get beyond a state. */
    readonly failures: WeakMap<BodyState, BodyState['attempts']>,
    readonly center?: Vec3,
  ) {}
}
