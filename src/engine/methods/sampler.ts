import type { Domain } from '../geometry/domain';
import type { Job } from '../job';
import type { SparseMatrix } from '../linalg/sparse';
import type { Cloud } from '../stencils/cloud';
import { interpolation, type Targets } from './interpolation';
import type { MethodSettings } from './method';
import { defaultStencilSize } from './settings';

/** Interpolates from the nodes to other points at a degree, on stencils of the usual size for it. */
export const samplerOn = (
  { cloud, domain }: { cloud: Cloud; domain: Domain },
  targets: Targets,
  degree: number,
  job: Job,
): Promise<SparseMatrix> =>
  interpolation(cloud, targets, domain, degree, defaultStencilSize(domain.dimension, degree), job);

/** The degree at which a solution is read between its nodes: that of its method, from 2 to 4. */
export const samplingDegree = ({ basis }: MethodSettings): number => Math.min(4, Math.max(2, basis.degree));
