import type { ReactNode } from 'react';
import { BufferAttribute, BufferGeometry, DoubleSide, Mesh, MeshBasicMaterial } from 'three';
import type surfacesQuery from '../../../../workers/queries/isosurfaces';
import type { Sheet } from '../../../engine/picture/picture';
import { SheetLayer } from '../../../viewer/sheet-layer';
import { useQuery } from '../../engine/use-query';
import { Fault } from '../../forms/Labelled';
import { useView } from '../../state/ui';
import { useLayer, useViewer } from '../../viewport/hooks';
import { useGeometry, useHidden, useShown } from '../../viewport/shown';

/** The solid as a faint glass, so that the surfaces are seen in their place. */
function glass({ positions, triangles }: Sheet): Mesh {
  const geometry = new BufferGeometry()
    .setAttribute('position', new BufferAttribute(positions, 3))
    .setIndex(new BufferAttribute(triangles, 1));
  const look = { color: '#868e96', opacity: 0.07, transparent: true, depthWrite: false, side: DoubleSide };
  return new Mesh(geometry, new MeshBasicMaterial({ ...look, forceSinglePass: true }));
}

/** Surfaces of equal value in place of the solid. They follow the frames as fast as the worker can find them. */
export default function Surfaces(): ReactNode {
  const { look } = useViewer();
  const geometry = useGeometry();
  const shown = useShown();
  const { isosurfaces: count, isoLevel } = useView();
  const [low, high] = shown?.range ?? [0, 1];
  const levels = Array.from({ length: count }, (_, k) => low + ((high - low) * (k + isoLevel)) / count);
  const request = shown?.name === undefined ? undefined : { field: shown.name, levels };
  const { answer, error } = useQuery<typeof surfacesQuery>('isosurfaces', request, [shown, count, isoLevel], {
    follow: true,
  });
  const found = answer && answer.geometryId === geometry?.id ? answer : undefined;
  const ready = found !== undefined;
  useHidden('sheet', ready);
  useLayer(() => ready && geometry?.sheet && glass(geometry.sheet), geometry?.origin, [geometry, ready]);
  useLayer(
    () => {
      const layer = found && new SheetLayer(found.sheet, look);
      layer?.paint(found?.values);
      return layer;
    },
    geometry?.origin,
    [found],
  );
  return (
    <div className="notices" data-testid="isosurfaces" data-ready={ready}>
      <Fault notice={error} />
    </div>
  );
}
