import type { MapKind } from '../../src/engine/microscope/map-kinds';
import { drawnValues, mapStencils, type StencilMap } from '../../src/engine/microscope/maps';
import { readTest, testFor } from '../../src/engine/microscope/test-function';
import type { FieldPicture } from '../../src/engine/picture/picture';
import { Stages } from '../../src/engine/pipeline/stages';
import type { QueryContext } from '../../src/engine/session/session';

export interface PaintedMap extends Omit<StencilMap, 'values'> {
  kind: MapKind;
  geometryId: number;
  picture: Omit<FieldPicture, 'name'> & { onCut?: Float32Array };
}

export default async function stencilMap(
  { display, pool, signal }: QueryContext,
  { kind, test }: { kind: MapKind; test?: string },
): Promise<PaintedMap> {
  const { result, experiment, painter } = display();
  const { values, ...found } = await mapStencils(
    result,
    kind,
    () => readTest(testFor(experiment, result.domain, test)),
    new Stages({ pool, signal }),
  );
  const field = drawnValues(kind, values);
  const { label, signed, range, onNodes, onSheet } = painter.paint(field);
  return {
    ...found,
    kind,
    geometryId: painter.id,
    picture: { label, signed, range, onNodes, onSheet, onCut: painter.paintCut(field.values) },
  };
}
