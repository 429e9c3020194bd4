import type { ReactNode } from 'react';
import { Group } from 'three';
import { gather, indicesWhere } from '../../engine/arrays';
import type { Geometry } from '../../engine/picture/picture';
import { problemOf } from '../../engine/problems';
import { clipLines, lineLayer } from '../../viewer/line-layer';
import type { LookUniforms } from '../../viewer/look';
import { PointLayer } from '../../viewer/point-layer';
import { useLab } from '../state/lab';
import { currentScene } from '../state/scene';
import { useUi, useView } from '../state/ui';
import { conditionColor } from '../steps/condition-colors';
import { useDark, useLayer, useViewer } from './hooks';
import { useClip } from './PictureLayers';
import { useGeometry, useIsHidden } from './shown';

const pick = (values: ArrayLike<number>, indices: Int32Array, stride = 1): Float32Array =>
  new Float32Array(gather(values, indices, stride));

function linesOfPart({ lines, lineParts, parts }: Geometry, id: string): Float32Array {
  return pick(
    lines,
    indicesWhere(lineParts?.length ?? 0, (k) => parts[lineParts?.[k] ?? 0].id === id),
    6,
  );
}

function normalLines({ nodes: { positions, normals, spacing, part }, surface }: Geometry): Float32Array {
  const boundary = indicesWhere(part.length, (i) => surface || part[i] >= 0);
  return new Float32Array(6 * boundary.length).map((_, k) => {
    const [node, axis] = [boundary[Math.floor(k / 6)], k % 3];
    return positions[3 * node + axis] + (k % 6 < 3 ? 0 : 1.3 * spacing[node] * normals[3 * node + axis]);
  });
}

/** The boundary nodes, coloured by their kind of condition. */
function conditionDots({ nodes, dimension }: Geometry, ruleOf: Int32Array, look: LookUniforms): Group {
  const { problem, boundary = [] } = currentScene();
  const colors = [...boundary, {}].map((rule) => conditionColor(problemOf(problem), rule.type));
  const group = new Group();
  for (const color of new Set(colors)) {
    const chosen = indicesWhere(ruleOf.length, (i) => colors[ruleOf[i]] === color);
    group.add(
      new PointLayer(pick(nodes.positions, chosen, 3), pick(nodes.spacing, chosen), look, {
        fill: 'color',
        color,
        size: [dimension === 2 ? 0.85 : 0.45, dimension === 2 ? 5 : 2, 11],
      }),
    );
  }
  return group;
}

/** The outline, the normals and the conditions. */
export function BoundaryLayers(): ReactNode {
  const { look } = useViewer();
  const geometry = useGeometry();
  const { normals } = useView();
  const dark = useDark();
  const clip = useClip();
  const hidden = useIsHidden('boundary');
  const part = useUi(({ selection }) => (selection?.kind === 'boundary' ? selection.part : undefined));
  const conditions = useUi(({ step }) => step === 'equation');
  const solved = useLab((state) => (state.coming ? undefined : state.solved));

  const origin = geometry?.origin;
  const ink = dark ? '#c9ced9' : '#2b3242';
  useLayer(
    () =>
      geometry &&
      !hidden &&
      lineLayer(clipLines(geometry.lines, clip), ink, geometry.dimension === 2 ? 1.5 : 1),
    origin,
    [geometry, clip, ink, hidden],
  );
  useLayer(
    () =>
      geometry &&
      part !== undefined &&
      lineLayer(linesOfPart(geometry, part), dark ? '#91a7ff' : '#4263eb', conditions ? 13 : 6),
    origin,
    [geometry, part, dark, conditions],
  );
  useLayer(
    () => geometry && normals && lineLayer(clipLines(normalLines(geometry), clip), '#f76707', 1.3),
    origin,
    [geometry, clip, normals],
  );
  useLayer(() => geometry && solved && conditions && conditionDots(geometry, solved.ruleOf, look), origin, [
    geometry,
    solved,
    conditions,
  ]);
  return null;
}
