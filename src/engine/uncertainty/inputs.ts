import { InputError, type NoticeDetails } from '../errors';
import { scopeOf, type Experiment, type Shape } from '../experiment';
import { readNumber, type Quantity, type Scope } from '../expression/field';
import { withNames } from '../geometry/shape-tree';
import { childOf, keysAlong } from '../keys';
import { readOptions, type Values } from '../options';
import { formatNumber, quote, suggestion } from '../text';
import { inputsOf, UNCERTAINTY_OPTIONS, type UncertainInput } from './options';

/** An uncertain input as the engine reads it: value + deviation · ξ, with ξ standard normal. */
export interface Variable {
  label: string;
  /** Where it is in the scene. */
  keys: string[];
  /** Undefined for an expression in space or time, to which the random part is added. */
  value: number | undefined;
  deviation: number;
  degree: number;
}

export interface Uncertainty extends Omit<Values<typeof UNCERTAINTY_OPTIONS>, 'inputs'> {
  variables: Variable[];
}

/** The sections that say what is solved. The others only say how. */
const SECTIONS = ['parameters', 'domain', 'problem', 'boundary'];
/** Without a deviation, an input varies by this share of its value. */
const DEFAULT_SHARE = 0.01;

/** The keys that lead to the shape with a name. */
function keysOfShape(domain: Shape, name: string): string[] | undefined {
  const search = (shape: Shape, keys: string[]): string[] | undefined =>
    shape.name === name
      ? keys
      : shape.profile
        ? search(shape.profile as Shape, [...keys, 'profile'])
        : shape.shapes?.map((child, k) => search(child, [...keys, 'shapes', String(k)])).find(Boolean);
  return search(withNames(domain), ['domain']);
}

/** `parameters.k` reads "k", and `points.2.0` of a shape "plate vertex 3 x". */
export function labelOf({ shape, key }: UncertainInput): string {
  if (shape === undefined) return key.replace(/^parameters\.([^.]+)(\.value)?$/, '$1');
  const words = key
    .replace(/^points\.(\d+)/, (_, index: string) => `vertex ${Number(index) + 1}`)
    .replace(/\.([012])$/, (_, axis: string) => ` ${'xyz'[Number(axis)]}`);
  return `${shape} ${words}`;
}

export function numberOrNone(given: Quantity, scope: Scope): number | undefined {
  try {
    return readNumber(given, scope, '');
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function keysOfInput(experiment: Experiment, { shape, key }: UncertainInput, fault: NoticeDetails): string[] {
  const start = shape === undefined ? [] : keysOfShape(experiment.domain, shape);
  if (!start) throw new InputError(`There is no shape ${quote(shape ?? '')} to be uncertain about.`, fault);
  const keys = [...start, ...keysAlong(key)];
  if (!SECTIONS.includes(keys[0])) {
    const meant = suggestion(
      `parameters.${key}`,
      [...scopeOf(experiment).keys()].map((name) => `parameters.${name}`),
    );
    throw new InputError(
      `${quote(key)} cannot be uncertain. Use a key under parameters, domain, problem or boundary.${meant}`,
      fault,
    );
  }
  const hasRange = keys[0] === 'parameters' && typeof keys.reduce(childOf, experiment) === 'object';
  return hasRange ? [...keys, 'value'] : keys;
}

/** Reads the `uncertainty` section, and finds each input in the scene. */
export function readUncertainty(experiment: Experiment): Uncertainty {
  const scope = scopeOf(experiment);
  const settings = readOptions(UNCERTAINTY_OPTIONS, experiment.uncertainty, scope, 'uncertainty');
  const taken = new Set<string>();
  const variables = inputsOf(experiment).map((input, index): Variable => {
    const [path, label] = [`uncertainty.inputs.${index}`, labelOf(input)];
    const fault = { path, remedy: { label: 'Remove this input', set: { [path]: undefined } } };
    const keys = keysOfInput(experiment, input, fault);
    const given = keys.reduce(childOf, experiment);
    if (typeof given !== 'number' && typeof given !== 'string')
      throw new InputError(
        `The uncertain input ${quote(label)} is not a number that the scene gives.`,
        fault,
      );
    if (taken.has(keys.join())) throw new InputError(`${quote(label)} is listed twice as uncertain.`, fault);
    taken.add(keys.join());
    const value = numberOrNone(given, scope);
    const at = `${path}.deviation`;
    const deviation = readNumber(input.deviation ?? DEFAULT_SHARE * Math.abs(value || 1), scope, at);
    if (deviation < 0) {
      const message = `The deviation of ${quote(label)} is ${formatNumber(deviation)}. It must not be negative.`;
      throw new InputError(message, { path: at });
    }
    return { label, keys, value, deviation, degree: input.degree ?? settings.degree };
  });
  return { ...settings, variables };
}

function shifted(parent: unknown, [key, ...rest]: readonly string[], by: number): unknown {
  if (key === undefined) return typeof parent === 'number' ? parent + by : `(${String(parent)}) + (${by})`;
  const child = shifted(childOf(parent, key), rest, by);
  return Array.isArray(parent) ? parent.with(Number(key), child) : { ...(parent as object), [key]: child };
}

/** The ordinary scene that one value of each ξ stands for. With no variables it is the nominal one. */
export function experimentAt(
  experiment: Experiment,
  variables: readonly Variable[] = [],
  xi: readonly number[] = [],
): Experiment {
  return variables.reduce<Experiment>(
    (next, { keys, deviation }, k) => shifted(next, keys, deviation * xi[k]) as Experiment,
    { ...experiment, uncertainty: undefined },
  );
}

/** Such as "radius = 0.353 (ξ = −2.33)". */
export function describeSample(variables: readonly Variable[], xi: readonly number[]): string {
  return variables
    .map(({ label, value, deviation }, k) => {
      const shift = deviation * xi[k];
      const text =
        value === undefined ? `shifted by ${formatNumber(shift)}` : `= ${formatNumber(value + shift, 4)}`;
      return `${label} ${text} (ξ = ${formatNumber(xi[k])})`;
    })
    .join(', ');
}
