import type { Options } from '../options';

/** The keys of `method` that decide what stencils do at the boundary. */
export const BOUNDARY_OPTIONS = {
  neumann: {
    kind: 'choice',
    choices: {
      ghost: 'Ghost values',
      mirror: 'Mirroring',
      boundary: 'Boundary values',
      local: 'Local interpolation',
    },
    default: 'ghost',
    level: 'advanced',
    label: 'Neumann treatment',
    help: 'How flux conditions enter. Ghost values are the only one that is both stable and of high order on scattered nodes.',
  },
  lineOfSight: {
    kind: 'flag',
    default: true,
    level: 'advanced',
    label: 'Line of sight',
    help: 'Stencils use only the nodes that they can see. Turn it off and heat leaks across a slit.',
  },
  boundaryFilter: {
    kind: 'flag',
    default: false,
    level: 'advanced',
    label: 'Boundary filter',
    help: 'An interior stencil takes at most 10 boundary nodes: those within two spacings whose normals point away from it, within 53°.',
  },
} as const satisfies Options;
