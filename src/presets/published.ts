import { scopeOf } from '../engine/experiment';
import { same } from '../engine/pipeline/same';
import type { Scene } from '../scene/scene';
import type { Check, Preset } from './preset';

/** A preset's reference values for one value of its first parameter. */
export interface Setting {
  parameter: string;
  value: number;
  /** Whether the scene has that value now. */
  current: boolean;
  checks: Check[];
}

/** Keys of `problem` that decide how a solution is found or shown, and not what it is. */
const NUMERICAL = [
  'endTime',
  'timeStep',
  'hyperviscosity',
  'subIterations',
  'extrapolate',
  'steadyTolerance',
  'dye',
];

const physicsOf = ({ domain, boundary, problem = {} }: Scene): unknown => [
  domain,
  boundary,
  Object.fromEntries(Object.entries(problem).filter(([key]) => !NUMERICAL.includes(key))),
];

/** The reference values that hold for a scene, if it poses the problem of a preset, on whatever nodes. */
export function referencesFor(scene: Scene, presets: readonly Preset[]): Setting[] {
  const preset = presets.find((candidate) => same(physicsOf(candidate.scene), physicsOf(scene)));
  if (!preset) return [];
  const [now, usual] = [scopeOf(scene), scopeOf(preset.scene)];
  const [parameter, ...others] = [...usual.keys()];
  const settings = new Map<number, Setting>();
  for (const check of preset.checks) {
    const { set = {} } = check;
    const valueOf = (name: string): number => Number(set[`parameters.${name}.value`] ?? usual.get(name));
    if (Object.keys(set).some((path) => !path.startsWith('parameters.'))) continue;
    if (others.some((name) => valueOf(name) !== now.get(name))) continue;
    const value = valueOf(parameter);
    const setting = settings.get(value) ?? {
      parameter,
      value,
      current: value === now.get(parameter),
      checks: [],
    };
    settings.set(value, { ...setting, checks: [...setting.checks, check] });
  }
  return [...settings.values()].sort((a, b) => a.value - b.value);
}
