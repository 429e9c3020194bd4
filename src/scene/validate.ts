import { InputError } from '../engine/errors';
import { ON_BOUNDARY } from '../engine/expression/field';
import { FUNCTION_NAMES } from '../engine/expression/operations';
import { BOOLEANS, isBoolean, MAX_SHAPE_DEPTH } from '../engine/geometry/shape-tree';
import { SHAPES } from '../engine/geometry/shapes';
import type { Section } from '../engine/options';
import { problemOf } from '../engine/problems';
import { RULE_KEYS } from '../engine/schemas';
import { alternatives, quote, suggestion } from '../engine/text';
import { isObject, joinPath } from './key-paths';
import type { Scene } from './scene';
import {
  BOOLEAN_KEYS,
  FILE_KEYS,
  keysOf,
  PARAMETER_KEYS,
  PROBLEM_KEYS,
  SCENE_KEYS,
  SECTION_KEYS,
  SHAPE_KEYS,
  type Keys,
} from './schema';

function objectAt(value: unknown, path: string): Section {
  if (isObject(value)) return value;
  throw new InputError(`${path ? quote(path) : 'It'} must be an object, in braces.`, { path });
}

function checkValues(section: Section, keys: Keys, path: string): void {
  for (const [key, schema] of Object.entries(keys)) {
    const [issue] = schema.safeParse(section[key]).error?.issues ?? [];
    if (!issue) continue;
    const at = [joinPath(path, key), ...issue.path.map(String)].join('.');
    const rule = issue.message.startsWith('must') ? issue.message : `is not valid (${issue.message})`;
    throw new InputError(section[key] === undefined ? `${quote(at)} is missing.` : `${quote(at)} ${rule}.`, {
      path: at,
    });
  }
}

/** Checks an object against the schemas of its keys. An unknown key is an error that names it. */
export function checkKeys(value: unknown, keys: Keys, path: string): Section {
  const section = objectAt(value, path);
  const unknown = Object.keys(section).find((key) => !Object.hasOwn(keys, key));
  if (unknown !== undefined) {
    const advice = suggestion(unknown, Object.keys(keys)) || ` Use ${alternatives(Object.keys(keys), 20)}.`;
    throw new InputError(`Unknown key ${quote(unknown)}${path ? ` in ${quote(path)}` : ''}.${advice}`, {
      path: joinPath(path, unknown),
    });
  }
  checkValues(section, keys, path);
  return section;
}

function checkShape(value: unknown, path: string, depth: number): void {
  if (depth > MAX_SHAPE_DEPTH)
    throw new InputError(`The shapes are nested more than ${MAX_SHAPE_DEPTH} deep, which is the limit.`, {
      path: 'domain',
    });
  const shape = objectAt(value, path);
  checkValues(shape, SHAPE_KEYS, path);
  const type = String(shape.type);
  const primitive = SHAPES.find(({ id }) => id === type);
  const own = primitive
    ? keysOf(primitive.options)
    : isBoolean(type)
      ? BOOLEAN_KEYS
      : type === 'file'
        ? FILE_KEYS
        : undefined;
  if (!own) {
    const types = [...SHAPES.map(({ id }) => id), ...BOOLEANS, 'file'];
    throw new InputError(
      `There is no shape ${quote(type)}.${suggestion(type, types) || ` Use ${alternatives(types, 30)}.`}`,
      { path: `${path}.type` },
    );
  }
  checkKeys(shape, { ...SHAPE_KEYS, ...own }, path);
  if (shape.profile !== undefined) checkShape(shape.profile, `${path}.profile`, depth + 1);
  if (Array.isArray(shape.shapes))
    shape.shapes.forEach((child, index) => checkShape(child, `${path}.shapes.${index}`, depth + 1));
}

/** Why the text cannot name a parameter, if it cannot. */
export function parameterNameFault(name: string): string | undefined {
  if (!/^(?!.*π)\p{L}[\p{L}\d_]*$/u.test(name))
    return `${quote(name)} cannot name a parameter: use a letter, then letters, digits or _.`;
  const taken = FUNCTION_NAMES.has(name) || [...ON_BOUNDARY, 'pi', 'and', 'or', 'not'].includes(name);
  return taken ? `${quote(name)} cannot name a parameter, as it already has a meaning.` : undefined;
}

function checkParameters(value: unknown): void {
  for (const [name, parameter] of Object.entries(objectAt(value, 'parameters'))) {
    const path = `parameters.${name}`;
    const fault = parameterNameFault(name);
    if (fault) throw new InputError(fault, { path });
    const { min = -Infinity, max = Infinity } = checkKeys(
      isObject(parameter) ? parameter : { value: parameter },
      PARAMETER_KEYS,
      path,
    );
    if (Number(min) > Number(max))
      throw new InputError(`The "min" of the parameter ${quote(name)} exceeds its "max".`, {
        path: `${path}.min`,
      });
  }
}

/** Checks the form of a scene of the current version. Expressions and ranges are checked when it runs. */
export function validateScene(value: unknown): Scene {
  const scene = checkKeys(value, SCENE_KEYS, '');
  if (scene.parameters !== undefined) checkParameters(scene.parameters);
  checkShape(scene.domain, 'domain', 0);
  for (const [key, keys] of Object.entries(SECTION_KEYS))
    if (scene[key] !== undefined) checkKeys(scene[key], keys, key);
  if (scene.problem !== undefined) {
    const problem = objectAt(scene.problem, 'problem');
    checkValues(problem, PROBLEM_KEYS, 'problem');
    checkKeys(problem, { ...PROBLEM_KEYS, ...keysOf(problemOf(problem).options) }, 'problem');
  }
  if (Array.isArray(scene.boundary))
    scene.boundary.forEach((rule, index) => checkKeys(rule, RULE_KEYS, `boundary.${index}`));
  return scene as unknown as Scene;
}
