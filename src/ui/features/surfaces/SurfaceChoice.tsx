import { Button, Divider, Menu } from '@mantine/core';
import { IconChevronDown, IconSphere } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { Shape } from '../../../engine/experiment';
import { NAMED_SURFACES } from '../../../engine/surface/shapes';
import { onShape, withSurface } from '../../../scene/surface-edits';
import { OptionControl } from '../../forms/OptionControl';
import { useErrorAt } from '../../state/lab';
import { currentScene, edit, openScene, useScene } from '../../state/scene';
import { useSelectedShape } from '../../state/shapes';
import { selectShape, useUi } from '../../state/ui';
import { useGeometry } from '../../viewport/shown';

const SWITCH = {
  kind: 'flag',
  label: 'Solve on the surface',
  help: 'Poses the equation on the skin of the shape, with nodes only there.',
} as const;

const { sphere, torus, cell, cyclide, tooth } = NAMED_SURFACES;
const CHOICES: Record<string, Shape> = {
  Sphere: sphere,
  Torus: torus,
  'Red blood cell': cell,
  Cyclide: cyclide,
  Tooth: tooth,
};
const FORMULA: Shape = {
  type: 'implicit',
  name: 'surface',
  expression: 'x^2 + y^2 + z^2 + 0.2 (sin(4x) + sin(4y) + sin(4z)) - 1',
  min: [-1.5, -1.5, -1.5],
  max: [1.5, 1.5, 1.5],
};

function choose(title: string, shape: Shape): void {
  const next = onShape(currentScene(), shape, title);
  // Opening a scene fits the camera to it, and the view is the user's to keep.
  openScene(currentScene().surface ? { ...next, view: useUi.getState().view } : next);
  if (shape === FORMULA) selectShape('domain');
}

/** The switch between a solid and its skin, and the surfaces that are ready to use. */
export default function SurfaceChoice(): ReactNode {
  const surface = useScene(({ scene }) => scene.surface);
  const solid = useGeometry()?.dimension === 3;
  const fault = useErrorAt('surface');
  const shaping = useSelectedShape() && !fault;
  if (shaping || !(solid || surface)) return null;
  return (
    <>
      <Divider />
      <OptionControl
        option={SWITCH}
        value={surface}
        fault={fault}
        onChange={(on) => edit((scene) => withSurface(scene, on === true))}
      />
      <Menu position="bottom-start" width="target" shadow="md">
        <Menu.Target>
          <Button
            size="xs"
            variant="default"
            flex="none"
            leftSection={<IconSphere size={15} />}
            rightSection={<IconChevronDown size={14} />}
          >
            Choose a surface
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          {Object.entries({ ...CHOICES, 'Your own formula': FORMULA }).map(([title, shape]) => (
            <Menu.Item key={title} onClick={() => choose(title, shape)}>
              {title}
            </Menu.Item>
          ))}
          <Menu.Label>Or drop a closed mesh, or a table of points, on the picture.</Menu.Label>
        </Menu.Dropdown>
      </Menu>
    </>
  );
}
