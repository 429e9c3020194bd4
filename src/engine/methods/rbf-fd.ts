import { range } from '../arrays';
import { nearestStencils } from '../stencils/nearest';
import { checkSmoothness } from './basis';
import type { Method } from './method';
import { readOperator } from './operators';
import { checkStencils } from './stencil-health';
import { stencilWeights } from './stencil-weights';

export const rbfFd: Method = {
  id: 'rbf-fd',
  label: 'RBF-FD',
  help: 'Each node gets finite-difference weights from a local interpolant of kernels and polynomials.',
  options: {},
  async operators({ slot, operators, ...request }, { basis, stencilSize }, stages) {
    checkSmoothness(basis, operators);
    const { sources, centres, rows = range(centres.count) } = request;
    const stencils = await stages.cached('stencils', `${slot} stencils`, [request, stencilSize], (job) =>
      nearestStencils(request, stencilSize, job),
    );
    return stages.cached(
      'weights',
      `${slot} weights`,
      [sources, centres, stencils, basis, operators],
      async (job) => {
        const leastDegree = Math.min(
          2,
          Math.max(...operators.map((name) => readOperator(name, basis.dimension).order)),
        );
        const weightRequest = {
          sources,
          centres,
          stencils,
          basis,
          operators,
          size: stencilSize,
          leastDegree,
        };
        const weights = await stencilWeights(weightRequest, job);
        checkStencils(weightRequest, weights, rows, job);
        return weights.matrices;
      },
    );
  },
};
