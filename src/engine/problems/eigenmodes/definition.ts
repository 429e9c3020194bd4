import type { Options } from '../../options';
import { SCALAR_CONDITIONS } from '../boundary/scalar-types';
import { defineProblem } from '../problem';

export const OPTIONS = {
  modes: {
    kind: 'number',
    integer: true,
    min: 1,
    max: 60,
    default: 8,
    slider: { min: 1, max: 36 },
    label: 'Modes',
    help: 'How many to find, from the lowest. Choose one beside the colour bar.',
  },
} as const satisfies Options;

const { dirichlet, neumann, robin } = SCALAR_CONDITIONS;

export default defineProblem({
  id: 'eigenmodes',
  rank: 14,
  label: 'Eigenmodes',
  help: 'The standing waves of a drum or a room, and the rates at which heat leaves a body.',
  equation: '\\Delta u = \\lambda u',
  options: OPTIONS,
  conditions: {
    dirichlet: { ...dirichlet, tex: `${dirichlet.tex} = 0`, keys: [] },
    neumann: { ...neumann, tex: `${neumann.tex} = 0`, keys: [] },
    robin: { ...robin, tex: `${robin.tex} = 0`, keys: ['a', 'b'] },
  },
  onSurfaces: true,
  load: () => import('./solve'),
});
