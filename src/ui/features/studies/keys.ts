import { scopeOf } from '../../../engine/experiment';
import { SOLVER_OPTIONS } from '../../../engine/linalg/linear-solver';
import { METHODS } from '../../../engine/methods';
import { KERNELS } from '../../../engine/methods/kernels';
import { METHOD_OPTIONS } from '../../../engine/methods/settings';
import { NODE_OPTIONS } from '../../../engine/nodes/settings';
import type { Options } from '../../../engine/options';
import { problemOf } from '../../../engine/problems';
import { spread, type Axis } from '../../../engine/studies/study';
import { joinPath, valueAt } from '../../../scene/key-paths';
import type { Scene } from '../../../scene/scene';

/** A number of the scene that can be swept, with a range to start from. */
export interface Sweepable {
  key: string;
  group: string;
  label: string;
  from: number;
  to: number;
  log?: boolean;
  integer?: boolean;
}

/** A longer list is data, such as the points of a polygon or a mesh, and is not offered. */
const LONGEST_LIST = 12;

function around(value: number): Pick<Sweepable, 'from' | 'to'> {
  const [from, to] =
    value === 0 ? [0, 0.2] : [0.75 * value, 1.25 * value].map((end) => Number(end.toPrecision(3)));
  return { from: Math.min(from, to), to: Math.max(from, to) };
}

function optionKeys(scene: Scene, section: string, group: string, options: Options): Sweepable[] {
  return Object.entries(options).flatMap(([name, option]): Sweepable[] => {
    if ((option.kind !== 'number' && option.kind !== 'field') || option.level === 'hidden') return [];
    const named = { key: `${section}.${name}`, group, label: option.label };
    const value = Number(valueAt(scene, named.key) ?? option.default);
    if (option.kind !== 'number') return Number.isFinite(value) ? [{ ...named, ...around(value) }] : [];
    const { slider, integer } = option;
    if (slider)
      return [{ ...named, integer, log: slider.log, from: slider.min, to: Math.min(20_000, slider.max) }];
    if (integer) return [{ ...named, integer, from: Math.ceil((value || 2) / 2), to: 2 * (value || 5) }];
    return [{ ...named, ...around(value || 1) }];
  });
}

function leafKeys(value: unknown, key: string, group: string, label: string): Sweepable[] {
  if (typeof value === 'number') return [{ key, group, label, ...around(value) }];
  if (typeof value !== 'object' || value === null) return [];
  if (Array.isArray(value) && value.length > LONGEST_LIST && !key.endsWith('shapes')) return [];
  const name = valueAt(value, 'name');
  return Object.entries(value).flatMap(([child, entry]) =>
    leafKeys(entry, joinPath(key, child), group, joinPath(typeof name === 'string' ? name : label, child)),
  );
}

export const kernelIn = ({ method }: Scene): (typeof KERNELS)[number] =>
  KERNELS.find(({ id }) => id === method?.kernel) ?? KERNELS[0];

/** The keys of `method` that the scene's method reads. */
export function methodOptions(scene: Scene): Options {
  const { options, ignores = [] } = METHODS.find(({ id }) => id === scene.method?.type) ?? METHODS[0];
  const all = { ...kernelIn(scene).options, ...METHOD_OPTIONS, ...options };
  return Object.fromEntries(Object.entries(all).filter(([key]) => !ignores.includes(key)));
}

export function sweepableKeys(scene: Scene): Sweepable[] {
  const parameters = [...scopeOf(scene)].map(([name, value]): Sweepable => {
    const given = scene.parameters?.[name];
    const { from, to } = around(value);
    const { min = from, max = to } = typeof given === 'object' ? given : {};
    return { key: `parameters.${name}`, group: 'Parameters', label: name, from: min, to: max };
  });
  return [
    ...parameters,
    ...optionKeys(scene, 'method', 'Stencils', methodOptions(scene)),
    ...optionKeys(scene, 'nodes', 'Nodes', NODE_OPTIONS),
    ...optionKeys(scene, 'problem', 'Equation', problemOf(scene.problem).options),
    ...leafKeys(scene.boundary, 'boundary', 'Equation', 'boundary'),
    ...leafKeys(scene.domain, 'domain', 'Domain', ''),
    ...optionKeys(scene, 'solver', 'Solver', SOLVER_OPTIONS),
  ];
}

export const axisOf = ({ key, from, to, log, integer }: Sweepable, count = 11): Axis => ({
  key,
  values: spread(from, to, count, { log, integer }),
  ...(log && { log }),
});

const KEY_NAMES = new Map([
  ['method.shape', 'shape εh'],
  ['method.epsilon', 'fixed ε'],
  ['nodes.count', 'nodes'],
]);

const spaced = (name: string): string => name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

/** A key path, as an axis names it. */
export function keyName(key: string): string {
  const [section, ...rest] = key.split('.');
  if (section === 'parameters') return rest[0] ?? key;
  return KEY_NAMES.get(key) ?? (rest.length === 1 && section !== 'domain' ? spaced(rest[0]) : key);
}

const QUANTITY_NAMES = new Map([
  ['h', 'mean spacing h'],
  ['condition', 'condition number'],
]);

export const quantityName = (name: string): string => QUANTITY_NAMES.get(name) ?? spaced(name);
