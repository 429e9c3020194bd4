import { gather, indicesWhere } from '../../../engine/arrays';
import type { Geometry } from '../../../engine/picture/picture';
import type { Plane } from '../../../engine/picture/solid-sheets';
import type { LookUniforms } from '../../../viewer/look';
import { PointLayer, type PointStyle } from '../../../viewer/point-layer';

export interface Slab extends Plane {
  /** In local spacings. */
  thickness: number;
}

/** The nodes, or those in a slab, coloured by their values if there are any. */
export function nodeDots(
  { nodes: { positions, spacing }, bounds }: Geometry,
  values: Float32Array | undefined,
  look: LookUniforms,
  slab?: Slab,
): PointLayer {
  const at = slab ? (slab.fraction - 0.5) * (bounds.max[slab.axis] - bounds.min[slab.axis]) : 0;
  const chosen = indicesWhere(
    spacing.length,
    (i) => !slab || 2 * Math.abs(positions[3 * i + slab.axis] - at) <= slab.thickness * spacing[i],
  );
  const style: PointStyle = {
    fill: values ? 'value' : 'ink',
    size: [!values ? 0.4 : slab ? 0.55 : 0.8, 2, 40],
  };
  const dots = new PointLayer(
    new Float32Array(gather(positions, chosen, 3)),
    gather(spacing, chosen),
    look,
    style,
  );
  dots.paint(values && gather(values, chosen), style);
  return dots;
}
