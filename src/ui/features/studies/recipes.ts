import { usesKernel } from '../../../engine/methods/settings';
import type { Summary } from '../../../engine/pipeline/summary';
import { spread, type Axis, type Study, type StudyKind } from '../../../engine/studies/study';
import type { Scene } from '../../../scene/scene';
import { axisOf, kernelIn, methodOptions, sweepableKeys } from './keys';

/** The scene, and what its run has shown. */
export interface Subject {
  scene: Scene;
  summary: Summary;
  /** The mean spacing. */
  h: number;
  evolves: boolean;
}

/** A sweep makes dozens of runs, so it starts with no more nodes than this. */
const modest = ({ summary, evolves }: Subject): number =>
  evolves ? 600 : summary.dimension === 2 ? 1000 : 1500;

const fewerNodes = (subject: Subject): Study['set'] =>
  subject.summary.nodes > 1.1 * modest(subject) ? { 'nodes.count': modest(subject) } : {};

/** For a scene whose kernel has no shape parameter. Few polynomials on many nodes leave ε its effect. */
const standIn = ({ summary }: Subject): NonNullable<Study['set']> => ({
  'method.kernel': 'gaussian',
  'method.degree': 2,
  'method.stencilSize': summary.dimension === 2 ? 25 : 35,
});

/** Once the scene has a kernel with a shape parameter, a study drops the stand-in that it was made with. */
export function withSceneKernel(study: Study, subject: Subject): Study {
  const [{ set = {} }, keys] = [study, standIn(subject)];
  const standsIn = Object.entries(keys).every(([key, value]) => set[key] === value);
  if (!standsIn || !('shape' in kernelIn(subject.scene).options)) return study;
  return { ...study, set: Object.fromEntries(Object.entries(set).filter(([key]) => !(key in keys))) };
}

function shapedKernel(subject: Subject): Study['set'] {
  const { scene } = subject;
  return {
    ...(!usesKernel(scene.method ?? {}) && { 'method.type': null, 'method.selection': null }),
    ...(!('shape' in kernelIn(scene).options) && standIn(subject)),
  };
}

/** ε times the spacing, or a fixed ε over the same range on that many nodes. */
export function shapeAxis({ summary, h }: Subject, fixed: boolean, count: number, nodes?: unknown): Axis {
  const spacing = fixed ? h * (summary.nodes / Number(nodes ?? summary.nodes)) ** (1 / summary.dimension) : 1;
  const [from, to] = [0.01, 1].map((shape) => Number((shape / spacing).toPrecision(2)));
  return {
    key: fixed ? 'method.epsilon' : 'method.shape',
    values: spread(from, to, count, { log: true }),
    log: true,
  };
}

/** For a method with patches their size varies, and twice as many nodes play the part of a stencil. */
const sizeAxis = ({ scene }: Subject, values: number[]): Axis =>
  'patchSize' in methodOptions(scene)
    ? { key: 'method.patchSize', values: values.map((size) => 2 * size) }
    : { key: 'method.stencilSize', values };

const degrees = ({ summary, evolves }: Subject): Axis => ({
  key: 'method.degree',
  values: summary.dimension === 3 || evolves ? [2, 3, 4] : [2, 4, 6],
});

function refinement(subject: Subject): Omit<Study, 'kind'> {
  const [from, to] = subject.evolves
    ? [250, 2000]
    : subject.summary.dimension === 2
      ? [500, 8000]
      : [1000, 8000];
  return {
    vary: [
      { key: 'nodes.count', values: spread(from, to, 5, { log: true, integer: true }), log: true },
      degrees(subject),
    ],
    set: { 'method.stencilSize': null },
    quantity: 'rmsError',
  };
}

const ownShapeAxis = (subject: Subject, count: number): Axis =>
  shapeAxis(
    subject,
    subject.scene.method?.epsilon !== undefined,
    count,
    fewerNodes(subject)?.['nodes.count'],
  );

const RECIPES: Readonly<Record<StudyKind, (subject: Subject) => Omit<Study, 'kind'>>> = {
  shape: (subject) => ({
    vary: [ownShapeAxis(subject, 16), { key: 'method.evaluation', values: ['direct', 'stable'] }],
    set: { ...shapedKernel(subject), ...fewerNodes(subject) },
  }),
  size: (subject) => ({
    vary: [
      sizeAxis(subject, spread(10, subject.summary.dimension === 2 ? 70 : 90, 13, { integer: true })),
      degrees(subject),
    ],
    set: fewerNodes(subject),
  }),
  map: (subject) => ({
    vary: [
      ownShapeAxis(subject, 12),
      sizeAxis(subject, subject.summary.dimension === 2 ? [9, 13, 19, 25, 31, 37] : [15, 21, 27, 35, 45]),
    ],
    set: { ...shapedKernel(subject), 'method.evaluation': 'direct', ...fewerNodes(subject) },
  }),
  convergence: refinement,
  cost: refinement,
  value: (subject) => ({
    vary: [axisOf(sweepableKeys(subject.scene)[0])],
    quantity: ['maxError', 'mean', ...Object.keys(subject.summary.quantities)].find(
      (name) => name in subject.summary.quantities,
    ),
  }),
  seeds: (subject) => ({
    vary: [{ key: 'nodes.seed', values: spread(1, 20, 20, { integer: true }) }],
    set: fewerNodes(subject),
  }),
};

/** What a study of this kind starts from. */
export const recipeFor = (kind: StudyKind, subject: Subject): Study => ({ kind, ...RECIPES[kind](subject) });
