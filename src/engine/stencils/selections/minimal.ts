import { defineSelection } from './selection';

// With q = degree + 1, exact weights err by at most Σ|wⱼ| rⱼ^q times a seminorm of the function
// (Davydov and Schaback 2016). These selections keep that sum, or its 2-norm, small.

export const pivotedQr = defineSelection({
  id: 'qr',
  label: 'Pivoted QR',
  help: 'Keeps at most as many of the nearest nodes as there are polynomials, one pivot at a time. It uses no kernel.',
  options: {
    distanceWeighting: {
      kind: 'flag',
      default: true,
      label: 'Prefer near nodes',
      help: 'Divides the column of each node by its distance to the power degree + 1.',
    },
  },
  formula: ({ distanceWeighting }) => ({ id: 'qr', byDistance: distanceWeighting }),
});

export const l1Minimal = defineSelection({
  id: 'l1',
  label: 'ℓ1-minimal',
  help: 'The sparse weights with the least error bound, by linear programming. It uses no kernel.',
  options: {},
  formula: () => ({ id: 'l1' }),
});

export const l2Minimal = defineSelection({
  id: 'l2',
  label: 'ℓ2-minimal',
  help: 'Keeps all the nearest nodes, with the weights whose error terms have the least 2-norm. It uses no kernel.',
  options: {},
  formula: () => ({ id: 'l2' }),
});
