import { Button, Divider, Group, Text } from '@mantine/core';
import { IconFilePlus } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { formatNumber } from '../../engine/text';
import { sceneOf } from '../../scene/scene';
import type { Action } from '../feature';
import { slot } from '../features';
import { Fault } from '../forms/Labelled';
import { useLab } from '../state/lab';
import { openScene, useScene } from '../state/scene';
import { useSelectedShape, useIsBlank } from '../state/shapes';
import { useUi } from '../state/ui';
import { ShapeForm } from './ShapeForm';
import { ShapeList } from './ShapeList';

function startDrawing(): void {
  openScene(
    sceneOf({
      title: 'My drawing',
      domain: { type: 'union', shapes: [] },
      problem: { type: 'poisson', source: 1 },
    }),
  );
  useUi.setState({ step: 'domain', tool: 'polygon' });
}

export const NEW_DRAWING: Action = { label: 'New drawing', run: startDrawing };

export function DomainStep(): ReactNode {
  const description = useScene((state) => state.scene.description);
  const selected = useSelectedShape();
  const geometry = useLab((state) => state.geometry);
  const error = useLab(({ error }) => (error?.path === 'domain' ? error : undefined));
  const blank = useIsBlank();
  return (
    <>
      {description && !selected && (
        <Text size="xs" c="dimmed">
          {description}
        </Text>
      )}
      {blank ? (
        <Text size="xs" c="dimmed">
          Draw a shape with the tools above the picture, or drop a file on it.
        </Text>
      ) : (
        <ShapeList />
      )}
      {!blank && <Fault notice={error} />}
      {selected ? (
        <>
          <Divider />
          <ShapeForm key={selected.path} {...selected}>
            {slot((feature) => feature.shapeForm, selected)}
          </ShapeForm>
        </>
      ) : (
        !blank && (
          <Group justify="space-between">
            <Text size="xs" c="dimmed" data-testid="measure">
              {geometry &&
                `${geometry.dimension === 2 || geometry.surface ? 'Area' : 'Volume'} ${formatNumber(geometry.measure, 5)}`}
            </Text>
            <Button
              size="xs"
              variant="default"
              leftSection={<IconFilePlus size={15} />}
              onClick={startDrawing}
            >
              New drawing
            </Button>
          </Group>
        )
      )}
    </>
  );
}
