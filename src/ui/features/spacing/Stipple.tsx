import type { ReactNode } from 'react';
import { Group } from 'three';
import { extent } from '../../../engine/arrays';
import { LookUniforms } from '../../../viewer/look';
import { PointLayer } from '../../../viewer/point-layer';
import { SheetLayer } from '../../../viewer/sheet-layer';
import { useLayer } from '../../viewport/hooks';
import { useGeometry, useHidden } from '../../viewport/shown';

/** Black on white in either theme, or the picture would be a negative. */
const PAPER = new LookUniforms();
PAPER.set({ range: [0, 1], map: 'viridis', contourStep: 0, height: 0, dark: false });
PAPER.blank.value.setScalar(1);

/** The nodes as dots of one size, so that their density alone makes the tone. */
export function Stipple(): ReactNode {
  const geometry = useGeometry();
  useHidden('sheet', true);
  useHidden('nodes', true);
  useLayer(
    () => {
      if (!geometry) return undefined;
      const { nodes, sheet, dimension } = geometry;
      const [finest] = extent(nodes.spacing);
      const sizes = nodes.spacing.map(() => finest);
      const dots = new PointLayer(nodes.positions, sizes, PAPER, { fill: 'ink', size: [0.95, 1, 40] });
      return new Group().add(dots, ...(sheet && dimension === 2 ? [new SheetLayer(sheet, PAPER)] : []));
    },
    geometry?.origin,
    [geometry],
  );
  return <span hidden data-showing="stipple" />;
}
