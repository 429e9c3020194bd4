import { BufferAttribute, Material, type BufferGeometry, type Object3D } from 'three';

/** Frees the GPU memory of an object and everything under it. */
export function disposeTree(root: Object3D): void {
  root.traverse((object) => {
    const { geometry, material } = object as { geometry?: BufferGeometry; material?: unknown };
    geometry?.dispose();
    if (material instanceof Material) material.dispose();
  });
}

/** Gives a geometry one new number per vertex, in the buffer that it already has. */
export function setScalars(geometry: BufferGeometry, name: string, values?: ArrayLike<number>): void {
  const { count } = geometry.getAttribute('position');
  if (!geometry.hasAttribute(name))
    geometry.setAttribute(name, new BufferAttribute(new Float32Array(count), 1));
  const attribute = geometry.getAttribute(name) as BufferAttribute;
  if (values?.length === count) attribute.array.set(values);
  else attribute.array.fill(0);
  attribute.needsUpdate = true;
}
