import { Button } from '@mantine/core';
import { IconPlus } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { Quantity } from '../../../engine/expression/field';
import { boundsOf, diagonalOf, vec3 } from '../../../engine/geometry/vector';
import { niceStep } from '../../../viewer/ticks';
import { Labelled } from '../../forms/Labelled';
import { OptionControl } from '../../forms/OptionControl';
import { PointInput } from '../../forms/PointInput';
import { useErrorAt } from '../../state/lab';
import { setKey, useScene } from '../../state/scene';
import type { Selected } from '../../state/shapes';
import { addVertex, deleteVertex, removableVertex } from './actions';
import { handlesOf } from './handles';
import { useDrawing } from './state';

/** The selected vertex's coordinates, and the rounding of that corner or, with none selected, of all. */
export function VertexControls(selected: Selected): ReactNode {
  const { path, shape } = selected;
  const scene = useScene((state) => state.scene);
  const vertex = useDrawing((state) => state.vertex);
  const fault = useErrorAt(`${path}.round`);
  if (shape.type !== 'polygon' && shape.type !== 'spline') return null;
  const points = shape.points as Quantity[][];
  const index = vertex?.path === path && vertex.index < points.length ? vertex.index : undefined;
  const round = shape.round as Quantity | Quantity[] | undefined;
  const radii = Array.isArray(round) ? round : points.map(() => round ?? 0);
  const handles = handlesOf(scene, path);
  const size = diagonalOf(boundsOf(handles.flatMap(({ at }) => vec3(at))));
  return (
    <>
      {index !== undefined && (
        <Labelled
          label={`Vertex ${index + 1}`}
          beside={
            removableVertex(selected, vertex) !== undefined && (
              <Button size="compact-xs" variant="subtle" onClick={() => deleteVertex(selected, index)}>
                Delete vertex
              </Button>
            )
          }
        >
          <PointInput
            label="Vertex"
            value={points[index]}
            onChange={(point) => setKey(`${path}.points.${index}`, point)}
          />
        </Labelled>
      )}
      {handles.length > 0 && (
        <Button
          size="compact-xs"
          variant="subtle"
          w="fit-content"
          leftSection={<IconPlus size={14} />}
          onClick={() => addVertex(path, index ?? points.length - 1)}
        >
          Add a vertex
        </Button>
      )}
      {shape.type === 'polygon' && (
        <OptionControl
          option={{
            kind: 'number',
            label: index === undefined ? 'Round all corners' : 'Round this corner',
            help: 'The radius shrinks where it does not fit. Click a vertex to round it alone.',
            slider: { min: 0, max: size < Infinity ? niceStep(size / 6) : 1 },
          }}
          value={index === undefined ? (Array.isArray(round) ? undefined : round) : radii[index]}
          fallback={Array.isArray(round) && index === undefined ? 'mixed' : 0}
          onChange={(radius) =>
            setKey(
              `${path}.round`,
              index === undefined ? radius : radii.with(index, (radius ?? 0) as Quantity),
            )
          }
          fault={fault}
        />
      )}
    </>
  );
}
