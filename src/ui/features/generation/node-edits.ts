import type { Vec3 } from '../../../engine/geometry/vector';
import type { NodeEdit } from '../../../engine/nodes/edits';
import type { Scene } from '../../../scene/scene';
import { currentScene, setKey } from '../../state/scene';

export const editsOf = (scene: Scene): readonly NodeEdit[] =>
  (scene.nodes?.edits as NodeEdit[] | undefined) ?? [];

export const setEdits = (edits: readonly NodeEdit[]): void =>
  setKey('nodes.edits', edits.length > 0 ? edits : undefined);

/** A point as a scene holds it, to a ten-thousandth of the spacing. */
export function placeOf(point: Vec3, spacing: number, dimension: number): number[] {
  const digits = Math.min(100, Math.max(0, Math.ceil(4 - Math.log10(spacing))));
  return point.slice(0, dimension).map((value) => Number(value.toFixed(digits)) + 0);
}

/** The list with one more edit. An edit of the node that the last one placed takes over from that one. */
export function withEdit(edits: readonly NodeEdit[], edit: NodeEdit, spacing: number): NodeEdit[] {
  const last = edits.at(-1);
  const { from, ...placing } = edit;
  const continues = from && last?.to?.every((value, axis) => Math.abs(value - from[axis]) < 1e-3 * spacing);
  if (!last || !continues) return [...edits, edit];
  const merged = { ...(last.from && { from: last.from }), ...placing };
  return [...edits.slice(0, -1), ...(merged.from || merged.to ? [merged] : [])];
}

export function deleteNode(point: Vec3, spacing: number, dimension: number): void {
  setEdits(withEdit(editsOf(currentScene()), { from: placeOf(point, spacing, dimension) }, spacing));
}
