import { localOperators } from './local-operators';
import type { Method } from './method';

export const wls: Method = {
  id: 'wls',
  label: 'Weighted least squares',
  help: 'Each node gets its weights from a local least-squares fit of polynomials, with no kernel.',
  options: {
    weightWidth: {
      kind: 'number',
      min: 0.1,
      default: 0.3,
      slider: { min: 0.1, max: 3, log: true },
      label: 'Weight width',
      help: 'The fit weighs nodes by exp(−(r / width)²), with r in stencil radii. A wide weight is less stable.',
    },
  },
  formula: ({ weightWidth }) => ({ id: 'wls', width: weightWidth as number }),
  operators: localOperators,
};
