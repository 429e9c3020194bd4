import { extent } from '../../src/engine/arrays';
import { centerOf, type Vec3 } from '../../src/engine/geometry/vector';
import { hierarchyOf, type Hierarchy } from '../../src/engine/linalg/views/levels';
import { onNodes, subjectOf, type Multicloud } from '../../src/engine/linalg/views/subject';
import type { Section } from '../../src/engine/options';
import { relativeTo } from '../../src/engine/picture/picture';
import type { QueryContext } from '../../src/engine/session/session';

interface Input {
  section?: Section;
  method: Multicloud;
  level: number;
  point?: Vec3;
}

export interface LevelPicture {
  geometryId: number;
  level: number;
  centres: Float32Array;
  spokes: Float32Array;
  range: [number, number];
  onNodes: Float32Array;
  row?: { points: Float32Array; weights: Float64Array };
}

export default async function solverLevels(
  { display, job }: QueryContext,
  { section, method, level, point }: Input,
): Promise<{ sizes: Hierarchy['sizes']; picture?: LevelPicture }> {
  const shown = display();
  const subject = subjectOf(shown, section);
  const { sizes, passage } = await hierarchyOf(subject, method, level, point, job);
  if (!passage) return { sizes };
  const { domain, nodes } = shown.result;
  const origin = centerOf(domain.bounds);
  const { centres, spokes, colors, row } = passage;
  const picture: LevelPicture = {
    geometryId: shown.painter.id,
    level: passage.level,
    centres: relativeTo(origin, centres),
    spokes: relativeTo(origin, spokes),
    range: [0, extent(colors)[1]],
    onNodes: new Float32Array(onNodes(subject, colors, nodes.count)),
    row: row && { ...row, points: relativeTo(origin, row.points) },
  };
  return { sizes, picture };
}
