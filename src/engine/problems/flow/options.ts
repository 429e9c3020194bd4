import type { Options } from '../../options';
import type { ConditionType } from '../problem';

export const FLOW_CONDITIONS: Readonly<Record<string, ConditionType>> = {
  dirichlet: { label: 'Velocity', tex: '\\mathbf{u}', keys: ['value'], vector: true },
  wall: { label: 'Wall', tex: '\\mathbf{u} = 0', keys: [] },
  moving: {
    label: 'Moving wall',
    tex: '\\mathbf{u}\\cdot\\mathbf{t}',
    keys: ['value'],
    value: { label: 'Speed', fallback: 1 },
  },
  inlet: {
    label: 'Inlet',
    tex: '\\text{mean of } {-\\mathbf{u}\\cdot\\mathbf{n}}',
    keys: ['value'],
    value: { label: 'Mean speed', fallback: 1 },
  },
  outflow: {
    label: 'Outlet',
    tex: 'p - \\mu\\,\\partial u_n / \\partial n',
    keys: ['value'],
    value: { label: 'Pressure' },
  },
};

/** The keys of `problem` that several kinds of flow have. */
export const FLOW_OPTIONS = {
  viscosity: {
    kind: 'number',
    positive: true,
    default: 1,
    slider: { min: 0.01, max: 100, log: true },
    symbol: '\\mu',
    label: 'Viscosity',
    help: 'A flow that is driven by its boundary velocity keeps its pattern. Only pressure and forces scale.',
  },
  force: {
    kind: 'fields',
    level: 'advanced',
    symbol: '\\mathbf{f}',
    label: 'Body force',
    help: 'Left empty, it is derived from the exact solution, or is 0 if there is none.',
  },
  exact: {
    kind: 'fields',
    lengths: [2, 3, 4],
    level: 'advanced',
    symbol: '\\mathbf{u}',
    label: 'Exact velocity',
    help: 'Optional. Any force or boundary value left empty is derived from it, and the error is shown.',
  },
  exactPressure: {
    kind: 'field',
    level: 'advanced',
    symbol: 'p',
    label: 'Exact pressure',
    help: 'Goes with the exact velocity. Left empty, it is 0.',
  },
} as const satisfies Options;
