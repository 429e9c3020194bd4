import { Button, Menu, Text } from '@mantine/core';
import {
  IconArrowBackUp,
  IconArrowBigUpLines,
  IconCube,
  IconPencil,
  IconRotate360,
} from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { create } from 'zustand';
import type { Shape } from '../../../engine/experiment';
import { diagonalOf } from '../../../engine/geometry/vector';
import { sceneOf, type Scene } from '../../../scene/scene';
import { isSolid } from '../../../scene/shape-edits';
import { niceStep } from '../../../viewer/ticks';
import { ToolGroup } from '../../shell/IconButton';
import { useDimension, useLab } from '../../state/lab';
import { currentScene, edit, openScene, useScene } from '../../state/scene';
import { useIsBlank, type Selected } from '../../state/shapes';
import { setView, useUi } from '../../state/ui';
import { useWhole } from '../../state/whole';
import { profileScene, withProfile, withSweep } from './profiles';

/** The scene whose profile is being edited as a drawing. Opening another scene ends that. */
interface Suspended {
  scene: Scene;
  path: string;
  opened: number;
}

const useSuspension = create<{ suspended?: Suspended }>(() => ({}));

function useSuspended(): Suspended | undefined {
  const [{ suspended }, opened, dimension] = [
    useSuspension(),
    useUi((state) => state.opened),
    useDimension(),
  ];
  return suspended?.opened === opened && dimension === 2 ? suspended : undefined;
}

function changeDimension(change: (scene: Scene) => Scene, shape?: string): void {
  useUi.setState({ tool: undefined, selection: undefined, shape });
  setView('height', undefined);
  edit(change);
}

function sweep(shape: Shape): void {
  setView('cutAxis', shape.type === 'extrude' ? 'none' : undefined);
  changeDimension((scene) => withSweep(scene, shape), 'domain');
}

function editProfile(path: string): void {
  const [scene, { opened }] = [currentScene(), useUi.getState()];
  useSuspension.setState({ suspended: { scene, path, opened } });
  // The scene itself says whether it is the profile, so that undo and redo need no bookkeeping.
  const isProfile = ({ domain }: Scene): boolean => useUi.getState().opened === opened && !isSolid(domain);
  useWhole.setState({ wholeOf: (part) => (isProfile(part) ? withProfile(scene, path, part) : part) });
  changeDimension(() => profileScene(scene, path));
}

function startSolid(): void {
  openScene(
    sceneOf({
      title: 'My solid',
      domain: { type: 'box', name: 'block', min: [-1, -1, 0], max: [1, 1, 0.8] },
      problem: { type: 'poisson', source: 1 },
      boundary: [
        { on: 'block.bottom', type: 'dirichlet', value: '0' },
        { type: 'neumann', value: '0' },
      ],
      view: { cutAxis: 'none' },
    }),
  );
}

/** The ways from a drawing to a solid. */
export function MakeSolid(): ReactNode {
  const bounds = useLab((state) => state.geometry?.bounds);
  const [blank, given] = [useIsBlank(), useScene(({ scene }) => scene.domain.type === 'nodes')];
  const suspended = useSuspended();
  if (suspended) {
    const { scene, path } = suspended;
    return (
      <ToolGroup label="Solid">
        <Button
          size="xs"
          h={32}
          disabled={blank}
          leftSection={<IconArrowBackUp size={16} />}
          onClick={() => changeDimension((drawing) => withProfile(scene, path, drawing), path)}
        >
          Back to the solid
        </Button>
      </ToolGroup>
    );
  }
  const height = bounds && niceStep(diagonalOf(bounds) / 8);
  const disabled = blank || given || !bounds;
  return (
    <ToolGroup label="Solid">
      <Menu position="bottom-start" shadow="md">
        <Menu.Target>
          <Button
            size="xs"
            h={32}
            px={8}
            variant="subtle"
            color="gray"
            aria-label="Make solid"
            leftSection={<IconCube size={19} stroke={1.7} />}
          >
            3D
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Item
            disabled={disabled}
            leftSection={<IconArrowBigUpLines size={16} />}
            onClick={() => sweep({ type: 'extrude', height })}
          >
            Extrude the drawing
          </Menu.Item>
          <Menu.Item
            disabled={disabled}
            leftSection={<IconRotate360 size={16} />}
            onClick={() => sweep({ type: 'revolve' })}
          >
            Revolve it about the y axis
          </Menu.Item>
          <Menu.Divider />
          <Menu.Item leftSection={<IconCube size={16} />} onClick={startSolid}>
            Start from a block
          </Menu.Item>
        </Menu.Dropdown>
      </Menu>
    </ToolGroup>
  );
}

export function ProfileNote(): ReactNode {
  return (
    useSuspended() && (
      <Text size="xs" c="dimmed">
        This is the profile of a solid. What is saved is the whole solid.
      </Text>
    )
  );
}

/** The way from a swept solid to its drawing. */
export function EditProfile({ shape, path }: Selected): ReactNode {
  return (
    shape.profile !== undefined && (
      <Button
        size="xs"
        flex="none"
        variant="default"
        leftSection={<IconPencil size={15} />}
        onClick={() => editProfile(path)}
      >
        Edit the profile
      </Button>
    )
  );
}
