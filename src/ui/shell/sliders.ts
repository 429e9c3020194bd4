import type { Parameter } from '../../engine/experiment';
import { METHODS } from '../../engine/methods';
import { KERNELS } from '../../engine/methods/kernels';
import { METHOD_OPTIONS, usesKernel, withMethodDefaults } from '../../engine/methods/settings';
import { NODE_OPTIONS } from '../../engine/nodes/settings';
import type { Options, Section } from '../../engine/options';
import { problemOf } from '../../engine/problems';
import type { Scene } from '../../scene/scene';
import { useDimension, useLab } from '../state/lab';
import { setKey, useScene } from '../state/scene';
import { useView } from '../state/ui';
import { sliderOf } from '../steps/Parameters';

/** A number of the scene that can be pinned. */
export interface Pinnable {
  path: string;
  /** Of a parameter. */
  name?: string;
  label?: string;
  /** Undefined while the lab chooses it. */
  value?: number;
  range: { min: number; max: number; step?: number; log?: boolean };
  set(value: number): void;
}

function parameterSliders({ parameters = {} }: Scene): Pinnable[] {
  return Object.entries(parameters).map(([name, given]) => {
    const parameter: Parameter = typeof given === 'number' ? { value: given } : given;
    const [path, range] = [`parameters.${name}`, sliderOf(parameter)];
    const set = (value: number): void =>
      setKey(path, { min: range.min, max: range.max, ...parameter, value });
    return { path, name, label: parameter.label, value: parameter.value, range, set };
  });
}

function optionSliders(section: string, options: Options, given: Section | undefined): Pinnable[] {
  const entries = Object.entries(options);
  const filled = { ...Object.fromEntries(entries.map(([key, option]) => [key, option.default])), ...given };
  return entries.flatMap(([key, option]) => {
    const [path, value] = [`${section}.${key}`, filled[key]];
    // An expression follows the sliders of its parameters.
    if (option.kind !== 'number' || !option.slider || typeof value === 'string') return [];
    if (option.level === 'hidden' || option.shown?.(filled) === false) return [];
    const range = { ...option.slider, step: option.integer && 1 };
    const set = (next: number): void => setKey(path, next);
    return [{ path, label: option.label, value: value as number | undefined, range, set }];
  });
}

/** The parameters, and the sliders of the Nodes, Stencils and Equation steps. `pinned` are those chosen, in order. */
export function useSliders(): { all: Pinnable[]; pinned: Pinnable[] } {
  const scene = useScene((state) => state.scene);
  const dimension = useDimension();
  const count = useLab((state) => state.solved?.summary.nodes);
  const { pinned: paths } = useView();
  const problem = problemOf(scene.problem);
  const method = withMethodDefaults(scene.method, dimension, problem.methodDefaults?.(dimension));
  const methodOptions = {
    ...(usesKernel(method) && KERNELS.find(({ id }) => id === method.kernel)?.options),
    ...METHOD_OPTIONS,
    ...METHODS.find(({ id }) => id === method.type)?.options,
  };
  const parameters = parameterSliders(scene);
  const all = [
    ...parameters,
    ...optionSliders('nodes', NODE_OPTIONS, { count, ...scene.nodes }),
    ...optionSliders('method', methodOptions, method),
    ...optionSliders('problem', problem.options, scene.problem),
  ];
  const pinned = paths && [...new Set(paths)].flatMap((path) => all.filter((slider) => slider.path === path));
  return { all, pinned: pinned ?? parameters };
}
