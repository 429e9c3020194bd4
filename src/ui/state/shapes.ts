import type { Shape } from '../../engine/experiment';
import type { BooleanType } from '../../engine/geometry/shape-tree';
import { isObject, valueAt } from '../../scene/key-paths';
import type { Scene } from '../../scene/scene';
import { freshName, layersOf, withoutShape, withShape } from '../../scene/shape-edits';
import { currentScene, edit, useScene } from './scene';
import { selectShape, useUi } from './ui';

export interface Selected {
  path: string;
  shape: Shape;
}

/** Undo can take the selected shape away. */
function selectedIn(scene: Scene, path: string | undefined): Selected | undefined {
  const shape = path && valueAt(scene, path);
  return path && isObject(shape) ? { path, shape: shape as Shape } : undefined;
}

export const selectedShape = (): Selected | undefined => selectedIn(currentScene(), useUi.getState().shape);

export const useSelectedShape = (): Selected | undefined =>
  selectedIn(
    useScene((state) => state.scene),
    useUi((state) => state.shape),
  );

export { useIsBlank } from './scene';

export const selectLastShape = (): void => selectShape(layersOf(currentScene().domain).at(-1)?.path);

/** Adds a shape named after `stem`, and selects it. */
export function addShape(shape: Shape, op: BooleanType, stem = shape.type): void {
  edit((scene) => withShape(scene, { ...shape, name: freshName(scene.domain, stem) }, op));
  selectLastShape();
}

export function deleteShape(path: string): void {
  selectShape(undefined);
  edit((scene) => withoutShape(scene, path));
}
