import type { Job } from '../job';
import { choiceOf, type Options, type Part, type Section, type Values } from '../options';
import { Workspace } from '../wasm/workspace';
import { incompleteLu, thresholdLu } from './incomplete';
import { multicloud, type CycleSettings } from './multicloud/cycle';
import { PackedMatrix, packedVector, type PackedSpace } from './packed';
import type { PlacedMatrix } from './reduce';
import { relaxationScales, type ApproximateInverse, type SparseMatrix } from './sparse';

const usedBy =
  (...ids: string[]) =>
  ({ preconditioner }: Section): boolean =>
    ids.includes(String(preconditioner));

/** The settings of all preconditioners. Each reads those that are shown for it. */
export const TUNING = {
  restrictionDamping: {
    kind: 'number',
    min: 0,
    max: 2,
    slider: { min: 0, max: 0.9 },
    shown: usedBy('srmc'),
    symbol: '\\omega_S',
    label: 'Restriction smoothing',
    help: 'The damping of the Jacobi step that smooths the restriction of SRMC. By default 0.5 in 2D and 0.65 in 3D.',
  },
  overCorrection: {
    kind: 'number',
    min: 0,
    max: 10,
    slider: { min: 0.5, max: 3 },
    shown: usedBy('acmc'),
    symbol: 't',
    label: 'Over-correction',
    help: 'The factor on the coarse correction of ACMC. By default 1.9 in 2D and 1.6 in 3D.',
  },
  relaxation: {
    kind: 'number',
    positive: true,
    max: 2,
    default: 1,
    slider: { min: 0.5, max: 1.9 },
    shown: usedBy('srmc', 'acmc', 'gauss-seidel'),
    symbol: '\\omega',
    label: 'Relaxation',
    help: 'The SOR factor of each sweep. 1 is Gauss-Seidel.',
  },
  sweepsBefore: {
    kind: 'number',
    integer: true,
    min: 0,
    max: 20,
    default: 1,
    slider: { min: 0, max: 5 },
    level: 'advanced',
    shown: usedBy('srmc', 'acmc'),
    label: 'Sweeps before',
    help: 'Sweeps before the coarse correction.',
  },
  sweepsAfter: {
    kind: 'number',
    integer: true,
    min: 0,
    max: 20,
    default: 1,
    slider: { min: 0, max: 5 },
    level: 'advanced',
    shown: usedBy('srmc', 'acmc'),
    label: 'Sweeps after',
    help: 'Sweeps after the coarse correction.',
  },
  sweepGrowth: {
    kind: 'number',
    min: 1,
    max: 3,
    default: 1,
    level: 'advanced',
    shown: usedBy('srmc', 'acmc'),
    label: 'Sweep growth',
    help: 'Each level has this many times the sweeps of the one above.',
  },
  coarsest: {
    kind: 'number',
    integer: true,
    min: 1,
    max: 20_000,
    default: 300,
    level: 'advanced',
    shown: usedBy('srmc', 'acmc'),
    label: 'Coarsest level',
    help: 'A level with no more unknowns than this is solved by LU.',
  },
  restriction: {
    kind: 'choice',
    choices: { residual: 'Smooth the residual', transposed: 'Transpose the smoothed interpolation' },
    default: 'residual',
    level: 'advanced',
    shown: usedBy('srmc'),
    label: 'Restriction',
    help: 'The two agree for a symmetric matrix. The second is the published one, and is unreliable with flux conditions.',
  },
  lumping: {
    kind: 'flag',
    default: true,
    level: 'advanced',
    shown: usedBy('srmc'),
    label: 'Lumping',
    help: 'Keeps coarse rows short by moving far entries to near columns.',
  },
  dropTolerance: {
    kind: 'number',
    min: 0,
    max: 1,
    slider: { min: 1e-5, max: 0.1, log: true },
    shown: usedBy('ilut'),
    label: 'Drop tolerance',
    help: 'Smaller entries are left out of the factors. By default 5e-4 in 2D and 0.03 in 3D.',
  },
  fill: {
    kind: 'number',
    min: 0.1,
    max: 100,
    default: 4,
    slider: { min: 1, max: 10 },
    shown: usedBy('ilut'),
    label: 'Fill',
    help: 'The factors hold at most this many times the entries of the matrix.',
  },
} as const satisfies Options;

export type Tuning = Values<typeof TUNING>;

export interface Preconditioner extends Part {
  prepare(system: PlacedMatrix, tuning: Tuning, job: Job): Promise<ApproximateInverse> | ApproximateInverse;
}

/**
 * The defaults are those of Zamolo, Nobile and Šarler (2019), but for their damping of 0.55 in 2D. On large sets
 * without repulsion, that is already where the iterations begin to climb.
 */
export function cycleSettings(id: 'srmc' | 'acmc', tuning: Tuning, dimension: number): CycleSettings {
  const { restrictionDamping = dimension === 3 ? 0.65 : 0.5, overCorrection } = tuning;
  return id === 'srmc'
    ? { ...tuning, restrictionDamping, overCorrection: 1 }
    : { ...tuning, restrictionDamping: 0, overCorrection: overCorrection ?? (dimension === 3 ? 1.6 : 1.9) };
}

function gaussSeidel(matrix: SparseMatrix, relaxation: number): ApproximateInverse {
  const { rows } = matrix;
  const space: PackedSpace = new Workspace();
  const [x, b, scales] = Array.from({ length: 3 }, () => packedVector(space, rows));
  const packed = new PackedMatrix(space, matrix, x, 'single');
  packed.fill(matrix);
  space.f64(scales, rows).set(relaxationScales(matrix, relaxation));
  const [result, right] = [space.f64(x, rows), space.f64(b, rows)];
  return {
    work: 1,
    apply(r, out) {
      right.set(r);
      result.fill(0);
      packed.sweep(b, scales);
      out.set(result);
    },
  };
}

export function jacobi(matrix: SparseMatrix): ApproximateInverse {
  const scales = relaxationScales(matrix, 1);
  return {
    work: matrix.rows / Math.max(1, matrix.values.length),
    apply(x, out) {
      for (let i = 0; i < x.length; i++) out[i] = scales[i] * x[i];
    },
  };
}

/** The first is the default. */
export const PRECONDITIONERS: readonly Preconditioner[] = [
  {
    id: 'srmc',
    label: 'SRMC',
    help: 'Multicloud with a smoothed restriction.',
    options: {},
    prepare: (system, tuning, job) =>
      multicloud(system, cycleSettings('srmc', tuning, system.dimension), job),
  },
  {
    id: 'acmc',
    label: 'ACMC',
    help: 'Multicloud with an enlarged additive correction.',
    options: {},
    prepare: (system, tuning, job) =>
      multicloud(system, cycleSettings('acmc', tuning, system.dimension), job),
  },
  {
    id: 'ilu0',
    label: 'ILU(0)',
    help: 'LU without fill.',
    options: {},
    prepare: ({ matrix }, _, job) => incompleteLu(matrix, job),
  },
  {
    id: 'ilut',
    label: 'ILUT',
    help: 'LU that keeps the large entries.',
    options: {},
    prepare: ({ matrix, dimension }, { dropTolerance = dimension === 3 ? 0.03 : 5e-4, fill }, job) =>
      thresholdLu(matrix, dropTolerance, fill, job),
  },
  {
    id: 'gauss-seidel',
    label: 'Gauss-Seidel',
    help: 'One sweep through the unknowns.',
    options: {},
    prepare: ({ matrix }, { relaxation }) => gaussSeidel(matrix, relaxation),
  },
  {
    id: 'jacobi',
    label: 'Jacobi',
    help: 'Division by the diagonal.',
    options: {},
    prepare: ({ matrix }) => jacobi(matrix),
  },
  {
    id: 'none',
    label: 'None',
    help: 'Rows are only scaled.',
    options: {},
    prepare: () => ({ work: 0, apply: (x, out) => out.set(x) }),
  },
];

export const PRECONDITIONER_OPTIONS = {
  preconditioner: choiceOf(
    PRECONDITIONERS,
    'Preconditioner',
    'A cheap approximate inverse that cuts the number of iterations.',
  ),
  ...TUNING,
} as const satisfies Options;
