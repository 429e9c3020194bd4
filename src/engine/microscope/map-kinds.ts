/** What can be mapped over the domain. Each is about the stencil of the Laplacian, with h the local spacing. */
export const MAP_KINDS = {
  condition: { label: 'Condition number', help: 'Of the local matrix, in the 2-norm.' },
  weightNorm: {
    label: 'Weight norm',
    help: 'h² Σ|w|: how much the stencil magnifies noise.',
  },
  dominance: {
    label: 'Diagonal dominance',
    help: 'The centre’s weight over the sum of the others. Low is bad.',
  },
  growth: {
    label: 'Growth function',
    help: 'The least error bound that the nodes allow, with h as the unit.',
  },
  truncation: {
    label: 'Truncation error',
    help: 'The error of the stencil on a test function.',
  },
} as const;

export type MapKind = keyof typeof MAP_KINDS;
