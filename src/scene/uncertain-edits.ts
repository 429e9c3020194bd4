import { inputsOf, type UncertainInput } from '../engine/uncertainty/options';
import { withValue } from './key-paths';
import type { Scene } from './scene';

/** Changes each uncertain input, or with `undefined` drops it. The whole section goes with the last one. */
export function withInputsChanged(
  scene: Scene,
  change: (input: UncertainInput) => UncertainInput | undefined,
): Scene {
  const before = inputsOf(scene);
  const after = before.map(change);
  if (after.every((input, k) => input === before[k])) return scene;
  const kept = after.filter((input) => input !== undefined);
  return kept.length > 0
    ? withValue(scene, 'uncertainty.inputs', kept)
    : withValue(scene, 'uncertainty', undefined);
}

/** Follows the uncertain vertices of a shape when vertex `index` is put in (+1) or taken out (−1). */
export function withInputsRenumbered(
  scene: Scene,
  shape: string | undefined,
  index: number,
  change: 1 | -1,
): Scene {
  return withInputsChanged(scene, (input) => {
    const [, digits, axis] = /^points\.(\d+)\.(\d)$/.exec(input.key) ?? [];
    const vertex = Number(digits);
    if (input.shape !== shape || !(vertex >= index)) return input;
    return change === -1 && vertex === index
      ? undefined
      : { ...input, key: `points.${vertex + change}.${axis}` };
  });
}
