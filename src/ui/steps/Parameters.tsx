import { Button, Group, Popover, Stack, Text, TextInput } from '@mantine/core';
import { IconAdjustmentsHorizontal, IconPlus } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import type { Parameter } from '../../engine/experiment';
import { nameToTex } from '../../engine/expression/tex';
import { parameterNameFault } from '../../scene/validate';
import { Label, Labelled } from '../forms/Labelled';
import { QuantityInput } from '../forms/QuantityInput';
import { RangeSlider } from '../forms/RangeSlider';
import { Tex } from '../forms/Tex';
import { IconButton } from '../shell/IconButton';
import { setKey, useScene } from '../state/scene';

/** A range this many times its lower end gets a logarithmic slider. */
const WIDE = 200;

/** Without a range of its own, the slider spans the power of ten that holds the value. */
export function sliderOf(parameter: Parameter): { min: number; max: number; step?: number; log: boolean } {
  const reach = 10 ** Math.ceil(Math.log10(Math.abs(parameter.value) || 1));
  const {
    value,
    min = Math.min(value < 0 ? -reach : 0, parameter.max ?? 0),
    max = Math.max(reach, min),
    step,
  } = parameter;
  return { min, max, step, log: min > 0 && max >= WIDE * min };
}

function ParameterRow({ name, parameter }: { name: string; parameter: Parameter }): ReactNode {
  const [editing, setEditing] = useState(false);
  const path = `parameters.${name}`;
  const { value, label } = parameter;
  const slider = sliderOf(parameter);
  const { min, max } = slider;
  const set = (key: keyof Parameter) => (next: unknown) => {
    const changed = { min, max, ...parameter, [key]: next };
    if (typeof next === 'number' && changed.min <= changed.max) setKey(path, changed);
  };
  return (
    <div>
      <Group gap={6} wrap="nowrap">
        <Text size="xs">
          <Tex>{nameToTex(name)}</Tex>
        </Text>
        <Text size="xs" c="dimmed" flex={1} truncate>
          {label}
        </Text>
        <NumberBox label={`Parameter ${name}`} value={value} onChange={set('value')} />
        <IconButton
          small
          label={`Range of ${name}`}
          icon={IconAdjustmentsHorizontal}
          pressed={editing}
          onClick={() => setEditing(!editing)}
        />
      </Group>
      <RangeSlider label={name} value={value} {...slider} onChange={set('value')} />
      {editing && (
        <Group gap={6} mt={6} wrap="nowrap">
          <NumberBox label={`Least ${name}`} value={min} onChange={set('min')} />
          <Text size="xs">to</Text>
          <NumberBox label={`Greatest ${name}`} value={max} onChange={set('max')} />
          <Button
            size="compact-xs"
            variant="subtle"
            color="red"
            ml="auto"
            data-hint="Removes the parameter. Any box that names it then shows an error."
            onClick={() => setKey(path, undefined)}
          >
            Delete
          </Button>
        </Group>
      )}
    </div>
  );
}

/** Holds text that is not yet a number, such as "-", without putting it in the scene. */
function NumberBox({
  label,
  value,
  onChange,
}: {
  label: string;
  value: number;
  onChange(value: unknown): void;
}): ReactNode {
  const [text, setText] = useState<string | number>();
  return (
    <div onBlur={() => setText(undefined)}>
      <QuantityInput
        label={label}
        width={68}
        value={text ?? value}
        invalid={typeof text === 'string'}
        onChange={(next) => {
          setText(next);
          onChange(next);
        }}
      />
    </div>
  );
}

function NewParameter({ taken }: { taken: readonly string[] }): ReactNode {
  const [name, setName] = useState<string>();
  const fault = name ? (taken.includes(name) ? 'That name is taken.' : parameterNameFault(name)) : undefined;
  const add = (): void => {
    if (!name || fault) return;
    setKey(`parameters.${name}`, { value: 1, min: 0, max: 2 });
    setName(undefined);
  };
  return (
    <Popover
      opened={name !== undefined}
      onDismiss={() => setName(undefined)}
      position="top-end"
      width={240}
      shadow="md"
      trapFocus
    >
      <Popover.Target>
        <Button
          size="compact-xs"
          variant="subtle"
          leftSection={<IconPlus size={14} />}
          aria-label="Add a parameter"
          onClick={() => setName('')}
        >
          Add
        </Button>
      </Popover.Target>
      <Popover.Dropdown p="xs">
        <Labelled label="Name" fault={fault ? { message: fault } : undefined}>
          <Group gap={6} wrap="nowrap">
            <TextInput
              size="xs"
              aria-label="Name of the parameter"
              placeholder="k"
              value={name ?? ''}
              onChange={(event) => setName(event.currentTarget.value.trim())}
              onKeyDown={({ key }) => key === 'Enter' && add()}
            />
            <Button size="xs" flex="none" onClick={add}>
              Add
            </Button>
          </Group>
        </Labelled>
      </Popover.Dropdown>
    </Popover>
  );
}

/** The scene's sliders, in view at every step. */
export function Parameters(): ReactNode {
  const parameters = useScene((state) => state.scene.parameters) ?? {};
  return (
    <Stack
      className="parameters scrolling"
      gap={6}
      data-any={Object.keys(parameters).length > 0 || undefined}
    >
      <Group justify="space-between">
        <Label
          label="Parameters"
          help="A parameter gets a slider, and its name can be used in any number or expression."
        />
        <NewParameter taken={Object.keys(parameters)} />
      </Group>
      {Object.entries(parameters).map(([name, given]) => (
        <ParameterRow
          key={name}
          name={name}
          parameter={typeof given === 'number' ? { value: given } : given}
        />
      ))}
    </Stack>
  );
}
