import { localOperators } from './local-operators';
import type { Method } from './method';

export const rbfFd: Method = {
  id: 'rbf-fd',
  label: 'RBF-FD',
  help: 'Each node gets finite-difference weights from a local interpolant of kernels and polynomials.',
  options: {},
  operators: localOperators,
};
