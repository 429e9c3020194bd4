import { ActionIcon, Menu, Stack, Text, UnstyledButton } from '@mantine/core';
import { IconLayersIntersect, IconMinus, IconPlus, type Icon } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { Shape } from '../../engine/experiment';
import { BOOLEANS, isBoolean, withNames, type BooleanType } from '../../engine/geometry/shape-tree';
import { SHAPES } from '../../engine/geometry/shapes';
import { plural } from '../../engine/text';
import { isUnder } from '../../scene/key-paths';
import { layersOf, withLayers } from '../../scene/shape-edits';
import { useErrorAt } from '../state/lab';
import { currentScene, edit, useScene } from '../state/scene';
import { selectShape, useUi } from '../state/ui';

export const OPERATIONS: Record<BooleanType, { label: string; icon: Icon }> = {
  union: { label: 'Add', icon: IconPlus },
  difference: { label: 'Subtract', icon: IconMinus },
  intersection: { label: 'Intersect', icon: IconLayersIntersect },
};

/** A group with more members than this is not opened up. */
const MOST_MEMBERS = 24;

const isPair = (point: unknown): boolean => Array.isArray(point) && point.length === 2;

function kindOf(shape: Shape): string {
  if (shape.shapes)
    return shape.shapes.length === 1 ? kindOf(shape.shapes[0]) : plural(shape.shapes.length, 'shape');
  if (shape.type === 'box' && isPair(shape.min)) return 'rectangle';
  if (shape.type === 'ball' && isPair(shape.center ?? [0, 0])) return 'circle';
  return SHAPES.find(({ id }) => id === shape.type)?.label.toLowerCase() ?? shape.type;
}

function Row({
  shape,
  path,
  depth,
  lead,
}: {
  shape: Shape;
  path: string;
  depth: number;
  lead: ReactNode;
}): ReactNode {
  const selected = useUi((state) => state.shape);
  const error = useErrorAt(path);
  const { type, shapes: members = [] } = shape;
  const opened = isUnder(selected, path) && members.length > 1 && members.length <= MOST_MEMBERS;
  return (
    <>
      <div
        className="list-row"
        data-selected={selected === path || undefined}
        style={{ marginLeft: 14 * depth }}
      >
        {lead}
        <UnstyledButton
          className="row-button"
          data-hint="Selects the shape, to move it or to type its numbers."
          aria-pressed={selected === path}
          onClick={() => selectShape(selected === path ? undefined : path)}
        >
          <Text
            size="xs"
            fw={500}
            flex={1}
            truncate
            c={error && error.path !== 'domain' ? 'var(--mantine-color-error)' : undefined}
          >
            {shape.name ?? 'group'}
          </Text>
          <Text size="xs" c="dimmed">
            {kindOf(shape)}
          </Text>
        </UnstyledButton>
      </div>
      {opened &&
        members.map((member, index) => {
          const { icon: Glyph } = OPERATIONS[index > 0 && isBoolean(type) ? type : 'union'];
          return (
            <Row
              key={index}
              shape={member}
              path={`${path}.shapes.${index}`}
              depth={depth + 1}
              lead={<Glyph size={14} />}
            />
          );
        })}
    </>
  );
}

function OperationMenu({ op, index, name }: { op: BooleanType; index: number; name: string }): ReactNode {
  const { icon: Glyph, label } = OPERATIONS[op];
  const choose = (next: BooleanType): void => {
    edit((scene) => withLayers(scene, (layers) => layers.with(index, { ...layers[index], op: next })));
    selectShape(layersOf(currentScene().domain)[index].path);
  };
  return (
    <Menu position="bottom-start" shadow="md" disabled={index === 0}>
      <Menu.Target>
        <ActionIcon
          size={22}
          variant={index === 0 ? 'transparent' : 'default'}
          color="gray"
          aria-label={`${label} ${name}`}
          data-hint={
            index === 0
              ? 'The first shape is always added.'
              : 'Adds, subtracts or intersects this shape with those above it.'
          }
        >
          <Glyph size={14} />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown>
        {BOOLEANS.map((type) => {
          const { icon: Choice, label: text } = OPERATIONS[type];
          return (
            <Menu.Item key={type} leftSection={<Choice size={15} />} onClick={() => choose(type)}>
              {text}
            </Menu.Item>
          );
        })}
      </Menu.Dropdown>
    </Menu>
  );
}

/** The shapes in order. Each is added to, subtracted from or intersected with those above it. */
export function ShapeList(): ReactNode {
  const domain = useScene((state) => state.scene.domain);
  return (
    <Stack gap={0} className="scrolling" mah={200} flex="none" role="group" aria-label="Shapes">
      {layersOf(withNames(domain))
        .slice(0, 200)
        .map(({ op, shape, path }, index) => (
          <Row
            key={path}
            shape={shape}
            path={path}
            depth={0}
            lead={<OperationMenu op={op} index={index} name={shape.name ?? 'group'} />}
          />
        ))}
    </Stack>
  );
}
