import { diagonalOf } from '../../../engine/geometry/vector';
import { withValue } from '../../../scene/key-paths';
import { withEdgesRenumbered } from '../../../scene/shape-edits';
import { moved, withoutVertex } from '../../../scene/shape-motion';
import { niceStep } from '../../../viewer/ticks';
import type { Action } from '../../feature';
import { useLab } from '../../state/lab';
import { currentScene, edit, setKey } from '../../state/scene';
import { deleteShape, selectedShape, type Selected } from '../../state/shapes';
import { chooseTool, useUi } from '../../state/ui';
import { NEW_DRAWING } from '../../steps/DomainStep';
import { duplicateShape } from '../../steps/ShapeForm';
import { handlesOf } from './handles';
import { useDrawing } from './state';
import { DRAWING_TOOLS } from './tools';

const inStep = (): boolean => useUi.getState().step === 'domain';
const isFlat = (): boolean =>
  currentScene().domain.shapes?.length === 0 ||
  (useLab.getState().geometry?.dimension === 2 && !useUi.getState().view.height);

/** The selected vertex, if the shape can spare it. */
export function removableVertex(
  { path, shape }: Selected,
  vertex = useDrawing.getState().vertex,
): number | undefined {
  const count = Array.isArray(shape.points) ? shape.points.length : 0;
  return vertex?.path === path && count > 3 && vertex.index < count ? vertex.index : undefined;
}

export function deleteVertex({ path, shape }: Selected, index: number): void {
  useDrawing.setState({ vertex: undefined });
  edit((scene) => withValue(withEdgesRenumbered(scene, path, index, -1), path, withoutVertex(shape, index)));
}

/** Splits the edge after a vertex in the middle, and selects the new vertex. */
export function addVertex(path: string, after: number): void {
  const index = after + 1;
  const middle = handlesOf(currentScene(), path).find(({ inserts, vertex }) => inserts && vertex === index);
  if (!middle) return;
  const [x, y] = middle.at.map((value) => Number(value.toPrecision(12)));
  const shape = middle.moveTo([x, y]);
  edit((scene) => withValue(withEdgesRenumbered(scene, path, index, 1), path, shape));
  useDrawing.setState({ vertex: { path, index } });
}

function onSelected(label: string, keys: string[], run: (selected: Selected) => void): Action {
  return {
    label,
    keys,
    enabled: () => inStep() && selectedShape() !== undefined,
    run() {
      const selected = selectedShape();
      if (selected) run(selected);
    },
  };
}

const NUDGES = Object.entries({ Left: [-1, 0], Right: [1, 0], Up: [0, 1], Down: [0, -1] }).flatMap(
  ([name, direction]) =>
    [1, 10].map((steps) =>
      onSelected(
        `Move ${name.toLowerCase()}`,
        [`${steps > 1 ? 'shift+' : ''}Arrow${name}`],
        ({ path, shape }) => {
          const { geometry } = useLab.getState();
          const step = steps * niceStep(geometry ? diagonalOf(geometry.bounds) / 400 : 0.01);
          setKey(
            path,
            moved(
              shape,
              [...direction, 0].slice(0, geometry?.dimension ?? 2).map((sign) => sign * step),
            ),
          );
        },
      ),
    ),
);

export const DRAWING_ACTIONS: readonly Action[] = [
  NEW_DRAWING,
  ...[{ id: undefined, label: 'Select and move', key: 'V' }, ...DRAWING_TOOLS].map(({ id, label, key }) => ({
    label,
    keys: [key],
    enabled: () => inStep() && isFlat(),
    run: () => chooseTool(id),
  })),
  {
    label: 'Snap',
    keys: ['G'],
    enabled: () => inStep() && isFlat(),
    run: () => useDrawing.setState(({ snap }) => ({ snap: !snap })),
  },
  onSelected('Duplicate', ['mod+D'], ({ path }) => duplicateShape(path)),
  onSelected('Delete', ['Delete', 'Backspace'], (selected) => {
    const vertex = removableVertex(selected);
    if (vertex === undefined) deleteShape(selected.path);
    else deleteVertex(selected, vertex);
  }),
  ...NUDGES,
];
