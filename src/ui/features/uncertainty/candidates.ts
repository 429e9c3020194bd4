import { scopeOf, type Shape } from '../../../engine/experiment';
import type { Scope } from '../../../engine/expression/field';
import { withNames } from '../../../engine/geometry/shape-tree';
import { SHAPES } from '../../../engine/geometry/shapes';
import { TRANSFORM_OPTIONS } from '../../../engine/geometry/transform';
import type { Vec2 } from '../../../engine/geometry/vector';
import type { Options, Section } from '../../../engine/options';
import { problemOf } from '../../../engine/problems';
import { numberOrNone } from '../../../engine/uncertainty/inputs';
import { inputsOf, MOST_INPUTS, type UncertainInput } from '../../../engine/uncertainty/options';
import { valueAt, withValue } from '../../../scene/key-paths';
import type { Scene } from '../../../scene/scene';
import { withInputsChanged } from '../../../scene/uncertain-edits';
import { handlesOf } from '../drawing/handles';

/** A number of the scene that can be marked as uncertain. */
export interface Candidate {
  input: Pick<UncertainInput, 'shape' | 'key'>;
  /** The option that holds it, and what to write there if the scene leaves it out. */
  path: string;
  fallback?: unknown;
}

/** A longer list of points would swamp the menu. */
const MOST_POINTS = 60;

export const valueOf = (given: unknown, scope: Scope): number =>
  typeof given === 'number' || typeof given === 'string' ? (numberOrNone(given, scope) ?? NaN) : NaN;

export const isSameInput = (a: Candidate['input'], b: Candidate['input']): boolean =>
  a.shape === b.shape && a.key === b.key;

/** Each number in a value, by its key. */
const keysIn = (value: unknown, key: string): string[] =>
  Array.isArray(value)
    ? value.length > MOST_POINTS
      ? []
      : value.flatMap((entry, k) => keysIn(entry, `${key}.${k}`))
    : value === undefined
      ? []
      : [key];

function numbersOf(
  options: Options,
  section: Section = {},
): { option: string; key: string; fallback: unknown }[] {
  return Object.entries(options).flatMap(([option, declared]) => {
    const { kind, default: fallback } = declared;
    const given = section[option];
    const real = kind === 'number' ? !declared.integer : kind === 'point' || kind === 'points';
    const wanted = real || (kind === 'field' && typeof given === 'number');
    return wanted ? keysIn(given ?? fallback, option).map((key) => ({ option, key, fallback })) : [];
  });
}

/** The primitives and named groups, with their key paths. */
function shapesOf(shape: Shape, path = 'domain'): { shape: Shape; name: string; path: string }[] {
  const members = (shape.shapes ?? []).flatMap((child, k) => shapesOf(child, `${path}.shapes.${k}`));
  return shape.name ? [{ shape, name: shape.name, path }, ...members] : members;
}

function shapeCandidates(shape: Shape, path: string, dimension: number): Candidate[] {
  const { translate, rotate } = TRANSFORM_OPTIONS;
  const zero = new Array<number>(dimension).fill(0);
  const options: Options = {
    ...SHAPES.find(({ id }) => id === shape.type)?.options,
    translate: { ...translate, default: zero },
    rotate: dimension === 2 ? { ...rotate, kind: 'number', default: 0 } : { ...rotate, default: zero },
  };
  return numbersOf(options, shape).map(({ option, key, fallback }) => ({
    input: { shape: shape.name, key },
    path: `${path}.${option}`,
    fallback,
  }));
}

/** Everything that can be marked, under a heading for the parameters, each shape and the equation. */
export function candidatesOf(
  scene: Scene,
  dimension: number,
): { heading: string; candidates: Candidate[] }[] {
  const plain = (key: string, path = key, fallback?: unknown): Candidate => ({
    input: { key },
    path,
    fallback,
  });
  return [
    {
      heading: 'Parameters',
      candidates: Object.keys(scene.parameters ?? {}).map((name) => plain(`parameters.${name}`)),
    },
    ...shapesOf(withNames(scene.domain)).map(({ shape, name, path }) => ({
      heading: name,
      candidates: shapeCandidates(shape, path, dimension),
    })),
    {
      heading: 'Equation',
      candidates: numbersOf(problemOf(scene.problem).options, scene.problem).map(
        ({ option, key, fallback }) => plain(`problem.${key}`, `problem.${option}`, fallback),
      ),
    },
  ].filter(({ candidates }) => candidates.length > 0);
}

/** The keys that a handle sets, by its label. */
function keysOfHandle(label: string, vertex: number | undefined): string[] {
  if (vertex !== undefined) return [`points.${vertex}.0`, `points.${vertex}.1`];
  const corner = Number(/^Corner (\d)/.exec(label)?.[1]);
  if (corner) return [corner === 2 || corner === 3 ? 'max.0' : 'min.0', corner > 2 ? 'max.1' : 'min.1'];
  return label === 'Radius' ? ['radius'] : [label.endsWith('x') ? 'radii.0' : 'radii.1'];
}

/** The handles of every plane shape, each with the numbers that it stands for. */
export function handleCandidates(scene: Scene): { label: string; at: Vec2; candidates: Candidate[] }[] {
  return shapesOf(withNames(scene.domain)).flatMap(({ shape, name, path }) => {
    const all = shapeCandidates(shape, path, 2);
    return handlesOf(scene, path).flatMap(({ label, at, vertex, inserts }) => {
      const keys = keysOfHandle(label, vertex);
      const candidates = all.filter(({ input }) => keys.includes(input.key));
      return inserts || candidates.length === 0 ? [] : [{ label: `${label} of ${name}`, at, candidates }];
    });
  });
}

/** What a first deviation is a small share of: the size of the domain, half a turn, or the number itself. */
export function scaleOf(scene: Scene, input: Candidate['input'], diagonal: number): number {
  if (input.shape !== undefined) return input.key.startsWith('rotate') ? 180 : diagonal;
  const given = valueAt(scene, `${input.key}.value`) ?? valueAt(scene, input.key);
  return 10 * Math.abs(valueOf(given, scopeOf(scene)) || 1);
}

/** Marks numbers as uncertain. Shapes are given their names, so that an input stays with its shape. */
export function withInputs(scene: Scene, candidates: readonly Candidate[], diagonal: number): Scene {
  return candidates.reduce((before, { input, path, fallback }) => {
    const inputs = inputsOf(before);
    if (inputs.length >= MOST_INPUTS || inputs.some((own) => isSameInput(own, input))) return before;
    const named = input.shape === undefined ? before : { ...before, domain: withNames(before.domain) };
    const filled = withValue(named, path, valueAt(named, path) ?? fallback);
    const deviation = Number((0.004 * scaleOf(filled, input, diagonal)).toPrecision(1));
    return withValue(filled, 'uncertainty.inputs', [...inputs, { ...input, deviation }]);
  }, scene);
}

export const withoutInputs = (scene: Scene, gone: readonly Candidate['input'][]): Scene =>
  withInputsChanged(scene, (own) => (gone.some((input) => isSameInput(own, input)) ? undefined : own));
