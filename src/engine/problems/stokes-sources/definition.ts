import type { Options } from '../../options';
import { OBSTACLE_OFFSET, SOURCE_OPTIONS, ZERO_GRADIENT } from '../../stokeslets/options';
import { FLOW_CONDITIONS, FLOW_OPTIONS } from '../flow/options';
import { defineProblem } from '../problem';
import stokes from '../stokes/definition';

export const OPTIONS = {
  obstacleOffset: {
    ...SOURCE_OPTIONS.sourceOffset,
    default: OBSTACLE_OFFSET,
    label: 'Offset in obstacles',
    help: 'How far the sources lie inside each hole, in point spacings. At 0 they are on its outline, as on a growing crystal.',
  },
  blobSize: SOURCE_OPTIONS.blobSize,
  compare: {
    kind: 'flag',
    default: false,
    label: 'Compare with RBF-FD',
    help: 'Also solves the flow on all the nodes, and adds the difference as a field.',
  },
  sourceOffset: { ...SOURCE_OPTIONS.sourceOffset, level: 'advanced' },
  viscosity: { ...FLOW_OPTIONS.viscosity, level: 'advanced' },
} as const satisfies Options;

export default defineProblem({
  id: 'stokes-sources',
  rank: 41,
  label: 'Stokes flow by sources',
  help: 'Slow flow as a sum of smoothed point forces, one for each boundary node. The inside needs no nodes.',
  equation:
    '\\mathbf{u} = \\textstyle\\sum_j G_\\varepsilon(\\mathbf{x} - \\mathbf{s}_j)\\,\\boldsymbol\\beta_j',
  options: OPTIONS,
  conditions: {
    ...FLOW_CONDITIONS,
    symmetry: { label: 'Free slip', tex: '\\mathbf{u}\\cdot\\mathbf{n} = 0', keys: [] },
    'zero-gradient': ZERO_GRADIENT,
  },
  methodDefaults: (dimension) => stokes.methodDefaults?.(dimension) ?? {},
  load: () => import('./solve'),
});
