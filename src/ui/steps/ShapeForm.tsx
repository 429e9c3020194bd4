import { Group, TextInput } from '@mantine/core';
import { IconArrowDown, IconArrowUp, IconCopy, IconTrash } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import type { Shape } from '../../engine/experiment';
import { namesIn, withNames } from '../../engine/geometry/shape-tree';
import { SHAPES } from '../../engine/geometry/shapes';
import { TRANSFORM_OPTIONS } from '../../engine/geometry/transform';
import { diagonalOf } from '../../engine/geometry/vector';
import type { Options } from '../../engine/options';
import { valueAt } from '../../scene/key-paths';
import { layersOf, withCopy, withLayers, withShapeName } from '../../scene/shape-edits';
import { moved } from '../../scene/shape-motion';
import { niceStep } from '../../viewer/ticks';
import { Fault } from '../forms/Labelled';
import { OptionsForm } from '../forms/OptionsForm';
import { IconButton } from '../shell/IconButton';
import { useDimension, useErrorAt, useLab } from '../state/lab';
import { currentScene, edit, useScene } from '../state/scene';
import { deleteShape, selectLastShape, type Selected } from '../state/shapes';
import { selectShape } from '../state/ui';

const PLACEMENT: Options = Object.fromEntries(
  Object.entries(TRANSFORM_OPTIONS).map(([key, option]) => [key, { ...option, level: 'advanced' }]),
);

const UNMOVED = { 2: { rotate: 0, scale: [1, 1] }, 3: { rotate: [0, 0, 0], scale: [1, 1, 1] } };

export function duplicateShape(path: string): void {
  const { geometry } = useLab.getState();
  const step = niceStep(geometry ? diagonalOf(geometry.bounds) / 40 : 0.1);
  edit((scene) =>
    withCopy(scene, path, (copy) =>
      moved(copy, geometry?.dimension === 3 ? [step, -step, 0] : [step, -step]),
    ),
  );
  selectLastShape();
}

function NameInput({ path, domain }: { path: string; domain: Shape }): ReactNode {
  const name = String(valueAt({ domain }, `${path}.name`) ?? '');
  const [draft, setDraft] = useState<string>();
  const next = draft?.trim() ?? name;
  const taken = next !== name && namesIn(domain).includes(next);
  return (
    <TextInput
      size="xs"
      flex={1}
      aria-label="Name of the shape"
      placeholder="name"
      value={draft ?? name}
      error={taken && 'That name is taken.'}
      onChange={(event) => setDraft(event.currentTarget.value)}
      onKeyDown={({ key, currentTarget }) => key === 'Enter' && currentTarget.blur()}
      onBlur={() => {
        if (next && next !== name && !taken) edit((scene) => withShapeName(scene, path, next));
        setDraft(undefined);
      }}
    />
  );
}

/** The selected shape's name, exact numbers and place in the list. */
export function ShapeForm({ path, shape, children }: Selected & { children: ReactNode }): ReactNode {
  const domain = withNames(useScene((state) => state.scene.domain));
  const dimension = useDimension();
  const error = useErrorAt(path);
  const options = { ...SHAPES.find(({ id }) => id === shape.type)?.options, ...PLACEMENT };
  const layers = layersOf(domain);
  const index = layers.findIndex((layer) => layer.path === path);
  const swap = (other: number): void => {
    edit((scene) => withLayers(scene, (all) => all.with(index, all[other]).with(other, all[index])));
    selectShape(layersOf(currentScene().domain)[other]?.path);
  };
  const beside = error?.path?.slice(path.length + 1).split('.')[0] ?? '';
  return (
    <>
      <Group gap={2} wrap="nowrap" align="start">
        <NameInput path={path} domain={domain} />
        <Group gap={0} mt={3} wrap="nowrap">
          <IconButton
            small
            label="Move up the list"
            icon={IconArrowUp}
            disabled={index < 1}
            onClick={() => swap(index - 1)}
          />
          <IconButton
            small
            label="Move down the list"
            icon={IconArrowDown}
            disabled={index < 0 || index === layers.length - 1}
            onClick={() => swap(index + 1)}
          />
          <IconButton
            small
            label="Duplicate"
            keys={['mod+D']}
            icon={IconCopy}
            onClick={() => duplicateShape(path)}
          />
          <IconButton
            small
            label="Delete"
            keys={['Delete']}
            icon={IconTrash}
            onClick={() => deleteShape(path)}
          />
        </Group>
      </Group>
      <Fault
        notice={
          error?.path === 'domain' ||
          beside === 'round' ||
          (beside in options && options[beside].kind !== 'data')
            ? undefined
            : error
        }
      />
      {children}
      <OptionsForm path={path} options={options} fallbacks={UNMOVED[dimension]} />
    </>
  );
}
