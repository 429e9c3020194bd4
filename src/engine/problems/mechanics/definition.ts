import type { Options, Values } from '../../options';
import { defineProblem } from '../problem';
import { GAUGE_OPTIONS } from './gauge-options';
import { LOAD_OPTIONS, NEWTON_OPTIONS } from './load-options';
import { MATERIAL_OPTIONS } from './material-options';
import { SCHEME_OPTIONS } from './scheme-options';

export const OPTIONS = {
  ...MATERIAL_OPTIONS,
  ...LOAD_OPTIONS,
  ...SCHEME_OPTIONS,
  ...NEWTON_OPTIONS,
  ...GAUGE_OPTIONS,
} as const satisfies Options;

export type MechanicsValues = Values<typeof OPTIONS>;

export default defineProblem({
  id: 'mechanics',
  rank: 60,
  label: 'Solid mechanics',
  help: 'A plane body that bends, yields or creeps under load.',
  equation: '\\nabla\\cdot\\sigma + \\mathbf{f} = 0,\\quad \\sigma = D\\,(\\varepsilon - \\varepsilon^p)',
  options: OPTIONS,
  conditions: {
    free: { label: 'Free', tex: '\\sigma\\mathbf{n} = 0', keys: [] },
    fixed: {
      label: 'Fixed',
      tex: '\\mathbf{u}',
      keys: ['value'],
      vector: true,
      value: { label: 'Displacement' },
    },
    slip: {
      label: 'Free slip',
      tex: '\\mathbf{t}\\cdot\\sigma\\mathbf{n} = 0,\\; \\mathbf{u}\\cdot\\mathbf{n}',
      keys: ['value'],
      value: { label: 'Outward displacement' },
    },
    traction: {
      label: 'Traction',
      tex: '\\sigma\\mathbf{n}',
      keys: ['value'],
      vector: true,
      value: { label: 'Force per length' },
    },
    pressure: {
      label: 'Pressure',
      tex: '-\\mathbf{n}\\cdot\\sigma\\mathbf{n}',
      keys: ['value'],
      value: { label: 'Pressure', fallback: 1 },
    },
  },
  methodDefaults: () => ({ power: 3, degree: 2, stencilSize: 13 }),
  load: () => import('./solve'),
});
