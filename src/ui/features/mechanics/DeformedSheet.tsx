import { useLayoutEffect, type ReactNode } from 'react';
import type { BufferAttribute, BufferGeometry } from 'three';
import type { Geometry } from '../../../engine/picture/picture';
import { PointLayer } from '../../../viewer/point-layer';
import { SheetLayer } from '../../../viewer/sheet-layer';
import { useView } from '../../state/ui';
import { useLayer, useViewer } from '../../viewport/hooks';
import { useHidden, useShown } from '../../viewport/shown';
import { displaced, type Deformation } from './deformation';

function move({ geometry }: { geometry: BufferGeometry }, positions: Float32Array): void {
  (geometry.getAttribute('position') as BufferAttribute).copyArray(positions).needsUpdate = true;
}

/** The field on the moved body, in place of the standard sheet. The outline stays where the body began. */
export function DeformedSheet({ geometry, ux, uy, factor }: Deformation & { geometry: Geometry }): ReactNode {
  const viewer = useViewer();
  const shown = useShown();
  const withNodes = useView().nodes;
  const { sheet: rest, nodes, origin } = geometry;
  useHidden('sheet', true);
  useHidden('nodes', true);
  const sheet = useLayer(
    () => rest && new SheetLayer({ ...rest, positions: rest.positions.slice() }, viewer.look),
    origin,
    [rest],
  );
  const dots = useLayer(
    () =>
      withNodes && new PointLayer(nodes.positions.slice(), nodes.spacing, viewer.look, { fill: 'contrast' }),
    origin,
    [nodes, withNodes],
  );
  useLayoutEffect(() => {
    if (sheet && rest) move(sheet, displaced(rest.positions, ux.onSheet, uy.onSheet, factor));
    if (dots) move(dots, displaced(nodes.positions, ux.onNodes, uy.onNodes, factor));
    sheet?.paint(shown?.onSheet);
    dots?.paint(shown?.onNodes, { fill: 'contrast', size: [0.34, 1.1, 9] });
    viewer.invalidate();
  }, [viewer, sheet, dots, rest, nodes, ux, uy, factor, shown]);
  return null;
}
