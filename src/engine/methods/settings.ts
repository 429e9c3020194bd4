import { InputError } from '../errors';
import type { Scope } from '../expression/field';
import { choiceOf, findPart, readOptions, type Options, type Section } from '../options';
import { MOST_STENCIL_NODES } from '../stencils/select';
import { SELECTIONS } from '../stencils/selections';
import { METHODS } from '.';
import { BOUNDARY_OPTIONS } from './boundary-options';
import { KERNELS } from './kernels';
import type { MethodSettings } from './method';
import { monomialCount } from './polynomials';

/** Whether the kernel and its options have any bearing on the weights. */
export function usesKernel({ type, selection }: Section): boolean {
  return ![METHODS.find(({ id }) => id === type), SELECTIONS.find(({ id }) => id === selection)].some(
    (part) => part?.formula,
  );
}

/** The options of every selection, each offered only with its own. */
const SELECTION_OPTIONS: Options = Object.fromEntries(
  SELECTIONS.flatMap(({ id, options }) =>
    Object.entries(options).map(([key, option]) => [
      key,
      { ...option, level: 'advanced', shown: (method: Section) => method.selection === id },
    ]),
  ),
);

export const METHOD_OPTIONS = {
  type: choiceOf(METHODS, 'Method', 'How derivatives are approximated.'),
  kernel: {
    ...choiceOf(KERNELS, 'Kernel', 'The radial function placed at every node of a stencil.'),
    shown: usesKernel,
  },
  degree: {
    kind: 'number',
    integer: true,
    min: -1,
    max: 8,
    slider: { min: -1, max: 8 },
    label: 'Polynomial degree',
    help: 'Stencils are exact for polynomials up to this degree, which sets the order of convergence. −1 means none.',
  },
  stencilSize: {
    kind: 'number',
    integer: true,
    min: 2,
    max: MOST_STENCIL_NODES,
    slider: { min: 5, max: 100 },
    label: 'Stencil size',
    help: 'Nodes per stencil, its own included. About twice the number of polynomials is safe.',
  },
  selection: {
    ...choiceOf(SELECTIONS, 'Selection', 'How a stencil is chosen among the nearest nodes in sight.'),
    level: 'advanced',
  },
  ...SELECTION_OPTIONS,
  ...BOUNDARY_OPTIONS,
} as const satisfies Options;

/** One more than twice the number of polynomials, which keeps stencils sound at boundaries. */
export function defaultStencilSize(dimension: number, degree: number): number {
  return 2 * monomialCount(dimension, Math.max(2, degree)) + 1;
}

/** The section with the defaults that depend on the problem and the dimension filled in. */
export function withMethodDefaults(
  section: Section | undefined,
  dimension: number,
  preferred: Section = {},
): Section {
  // A problem's stencil size goes with its degree.
  const own = METHODS.find(({ id }) => id === (section?.type ?? preferred.type))?.defaults?.(dimension);
  const { stencilSize, ...general }: Section = { ...preferred, ...own };
  const sameDegree =
    (section?.degree ?? general.degree) === preferred.degree ||
    (section?.degree ?? own?.degree) === undefined;
  return {
    degree: dimension === 3 ? 2 : 4,
    ...general,
    ...(sameDegree && stencilSize ? { stencilSize } : {}),
    ...section,
  };
}

/** `preferred` holds the problem's own defaults. */
export function readMethodSettings(
  section: Section | undefined,
  dimension: number,
  scope: Scope,
  preferred?: Section,
): MethodSettings {
  if (section?.shape !== undefined && section.epsilon !== undefined) {
    throw new InputError('Give either "shape" or "epsilon", not both.', {
      path: 'method.epsilon',
      remedy: { label: 'Keep the fixed ε', set: { 'method.shape': undefined } },
    });
  }
  const filled = withMethodDefaults(section, dimension, preferred);
  const {
    type: id,
    kernel,
    degree = 2,
    stencilSize,
    selection: chosen,
  } = readOptions(METHOD_OPTIONS, filled, scope, 'method');
  const type = findPart(METHODS, id, 'method.type');
  const values = readOptions(findPart(KERNELS, kernel, 'method.kernel').options, filled, scope, 'method');
  const part = findPart(SELECTIONS, chosen, 'method.selection');
  const selection = { part, values: readOptions(part.options, filled, scope, 'method') };
  const own = readOptions(type.options, filled, scope, 'method');
  return {
    type,
    basis: { dimension, kernel, values, degree },
    stencilSize: stencilSize ?? defaultStencilSize(dimension, degree),
    selection,
    formula: part.formula?.(selection.values) ?? type.formula?.(own),
    boundary: readOptions(BOUNDARY_OPTIONS, filled, scope, 'method'),
    values: own,
  };
}
