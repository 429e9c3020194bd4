import { InputError } from '../errors';
import type { Scope } from '../expression/field';
import type { Method, MethodSettings } from '../methods/method';
import { readMethodSettings } from '../methods/settings';
import { readOptions, type Options, type Section } from '../options';
import { METHOD_REFUSAL } from './refusals';

const FEWEST_NODES = 7;

const SHARED_OPTIONS = {
  laplacian: {
    kind: 'choice',
    choices: { repeated: 'Divergence of the gradient', standard: 'Standard, from the curvature' },
    default: 'repeated',
    level: 'advanced',
    label: 'Laplacian',
    help: 'The first applies the surface gradient twice and needs only normals. The second differentiates the kernel twice.',
  },
  unfold: {
    kind: 'flag',
    default: true,
    level: 'advanced',
    label: 'Unfold creases',
    help: 'Near creases, tips and thin walls, nodes take small stencils laid flat. Without that, growing modes can appear there.',
  },
} as const satisfies Options;

export const PATCH_OPTIONS = {
  patchSize: {
    kind: 'number',
    integer: true,
    min: FEWEST_NODES,
    max: 300,
    default: 60,
    slider: { min: 20, max: 120 },
    shown: (method) => method.patchCount === undefined,
    label: 'Patch size',
    help: 'Nodes per patch. Each patch is factored once and serves many nodes.',
  },
  weight: {
    kind: 'choice',
    choices: { nearest: 'Nearest patch', smooth: 'Smooth', equal: 'Equal shares' },
    default: 'nearest',
    label: 'Weight',
    help: 'How a node shares out its row among the patches that hold it. The nearest gives the sparsest matrix.',
  },
  overlap: {
    kind: 'number',
    min: -0.5,
    max: 3,
    default: 0.6,
    slider: { min: -0.2, max: 1.5 },
    level: 'advanced',
    label: 'Overlap',
    help: 'How far a patch reaches beyond the radius that just covers the surface, as a share of that radius.',
  },
  patchCount: {
    kind: 'number',
    integer: true,
    min: 4,
    level: 'advanced',
    label: 'Patch count',
    help: 'About this many balls of one radius, in place of patches of one size. A sixteenth of the nodes is usual.',
  },
  ...SHARED_OPTIONS,
} as const satisfies Options;

const UNREAD = ['selection', 'neumann', 'boundaryFilter', 'lineOfSight', 'evaluation'];
const operators: Method['operators'] = async (...input) =>
  (await import('./operators')).surfaceOperators(...input);

/** The methods as they are on a surface. The first is the default. */
export const SURFACE_METHODS: readonly Method[] = [
  {
    id: 'd-rbf-pu',
    label: 'Direct RBF-PU',
    help: 'One interpolant per patch gives the surface derivatives at all the nodes that it serves.',
    options: PATCH_OPTIONS,
    ignores: [...UNREAD, 'stencilSize'],
    rowSize: ({ values }) => Number(values.patchSize) * (values.weight === 'nearest' ? 1 : 2.5),
    operators,
  },
  {
    id: 'rbf-fd',
    label: 'RBF-FD',
    help: 'One interpolant per node gives the surface derivatives there.',
    options: SHARED_OPTIONS,
    ignores: UNREAD,
    operators,
  },
];

/** Kernels that are flat enough to be accurate on a patch, but not so flat that round-off shows. */
const KERNEL_DEFAULTS: Readonly<Record<string, Section>> = {
  wendland: { smoothness: 6, shape: 0.01 },
  matern: { smoothness: 3.5, shape: 0.08 },
};

/** What holds on a surface for the keys of `method` that are left out. */
export function surfaceDefaults(section: Section | undefined): Section {
  const kernel = String(section?.kernel ?? 'wendland');
  const { shape, ...others } = KERNEL_DEFAULTS[kernel] ?? { shape: kernel === 'gaussian' ? 0.35 : 0.25 };
  return {
    type: SURFACE_METHODS[0].id,
    kernel,
    degree: 0,
    stencilSize: 41,
    ...others,
    ...(section?.epsilon === undefined && { shape }),
  };
}

export function readSurfaceMethod(section: Section | undefined, scope: Scope): MethodSettings {
  const filled = { ...surfaceDefaults(section), ...section };
  const type = SURFACE_METHODS.find(({ id }) => id === filled.type);
  if (!type) {
    throw new InputError(METHOD_REFUSAL, {
      path: 'method.type',
      remedy: { label: `Use ${SURFACE_METHODS[0].label}`, set: { method: undefined } },
    });
  }
  const general = readMethodSettings({ ...filled, type: undefined, selection: undefined }, 3, scope);
  const refuse = (key: string, message: string): InputError =>
    new InputError(message, {
      path: `method.${key}`,
      remedy: { label: 'Use the default', set: { [`method.${key}`]: undefined } },
    });
  if (filled.kernel === 'phs')
    throw refuse(
      'kernel',
      'A polyharmonic spline needs all the polynomials of space, and on a surface they are not independent.',
    );
  if (general.basis.degree < 0)
    throw refuse('degree', 'On a surface the degree must be at least 0, so that a constant has no slope.');
  if (type.id === 'rbf-fd' && general.stencilSize < FEWEST_NODES)
    throw refuse('stencilSize', `A stencil on a surface needs at least ${FEWEST_NODES} nodes.`);
  // A shape that the scene does not give may be raised on a patch whose nodes crowd.
  const pliant = section?.shape === undefined && section?.epsilon === undefined;
  const basis = { ...general.basis, values: { ...general.basis.values, pliant } };
  return { ...general, basis, type, values: readOptions(type.options, filled, scope, 'method') };
}
