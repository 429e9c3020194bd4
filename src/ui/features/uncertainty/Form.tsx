import { CloseButton, Group, NativeSelect, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { diagonalOf, distance, plus, pointAt } from '../../../engine/geometry/vector';
import type { Geometry } from '../../../engine/picture/picture';
import { labelOf } from '../../../engine/uncertainty/inputs';
import {
  inputsOf,
  MOST_INPUTS,
  UNCERTAINTY_OPTIONS,
  type UncertainInput,
} from '../../../engine/uncertainty/options';
import { Labelled } from '../../forms/Labelled';
import { OptionsForm } from '../../forms/OptionsForm';
import { PointInput } from '../../forms/PointInput';
import { QuantityInput } from '../../forms/QuantityInput';
import { RangeSlider } from '../../forms/RangeSlider';
import { useDimension, useLab, useSummary } from '../../state/lab';
import { edit, setKey, setKeys, useScene } from '../../state/scene';
import { candidatesOf, isSameInput, scaleOf, withInputs, withoutInputs } from './candidates';
import { useDiagonal, useOwnFields } from './state';

function InputRow({ input, index }: { input: UncertainInput; index: number }): ReactNode {
  const diagonal = useDiagonal();
  const scale = useScene(({ scene }) => Number(scaleOf(scene, input, diagonal).toPrecision(1)));
  const [label, { deviation }] = [labelOf(input), input];
  const change = (next: unknown): void => setKey(`uncertainty.inputs.${index}.deviation`, next);
  return (
    <div>
      <Group gap={4} wrap="nowrap">
        <Text size="xs" fw={600} flex={1} truncate>
          {label}
        </Text>
        <Text size="xs">σ =</Text>
        <QuantityInput
          label={`Deviation of ${label}`}
          value={deviation}
          placeholder="1%"
          width={62}
          onChange={change}
        />
        <CloseButton
          size="sm"
          aria-label={`Make ${label} certain`}
          onClick={() => edit((scene) => withoutInputs(scene, [input]))}
        />
      </Group>
      {typeof deviation === 'number' && (
        <RangeSlider
          label={`Deviation of ${label}`}
          value={deviation}
          min={1e-4 * scale}
          max={0.04 * scale}
          log
          onChange={change}
        />
      )}
    </div>
  );
}

function AddInput(): ReactNode {
  const scene = useScene((state) => state.scene);
  const [dimension, diagonal, inputs] = [useDimension(), useDiagonal(), inputsOf(scene)];
  const groups = candidatesOf(scene, dimension);
  const all = groups.flatMap(({ candidates }) => candidates);
  const data = groups.map(({ heading, candidates }) => ({
    group: heading,
    items: candidates.map((candidate) => ({
      value: String(all.indexOf(candidate)),
      label: labelOf(candidate.input),
      disabled: inputs.some((input) => isSameInput(input, candidate.input)),
    })),
  }));
  return (
    inputs.length < MOST_INPUTS && (
      <NativeSelect
        size="xs"
        aria-label="Add an uncertain input"
        data={[{ value: '', label: 'Add an uncertain input…' }, ...data]}
        value=""
        onChange={({ currentTarget: { value } }) =>
          edit((old) => withInputs(old, [all[Number(value)]], diagonal))
        }
      />
    )
  );
}

/** A first place for the probe: the interior node that is nearest to halfway from the centre to the right. */
function firstProbe({ nodes, origin, bounds, dimension }: Geometry): number[] {
  const wanted = [(bounds.max[0] - origin[0]) / 2, 0, 0] as const;
  const cost = (i: number): number =>
    distance(pointAt(nodes.positions, i), wanted) + (nodes.part[i] < 0 ? 0 : diagonalOf(bounds));
  const best = nodes.part.reduce((least, _, i) => (cost(i) < cost(least) ? i : least), 0);
  const digits = Math.max(0, Math.min(100, 1 - Math.floor(Math.log10(nodes.spacing[best]))));
  return plus(origin, pointAt(nodes.positions, best))
    .slice(0, dimension)
    .map((value) => Number(value.toFixed(digits)));
}

/** The quantities that the statistics add, which cannot be outputs themselves. */
const STATISTIC = /^(mean|deviation|solves|share\d+|interactions|monteCarlo.+|time|steps|change)$/;

function OutputChoice(): ReactNode {
  const { quantity, field, probe } = useScene(({ scene }) => scene.uncertainty) ?? {};
  const [fields, summary] = [useOwnFields(), useSummary()];
  const names = Object.keys(summary?.quantities ?? {}).filter((name) => !STATISTIC.test(name));
  const data = [
    ...fields.flatMap(({ name, label }) => [
      { value: `average ${name}`, label: `Average of ${label}` },
      { value: `probe ${name}`, label: `${label} at a probe` },
    ]),
    ...[...new Set([...names, ...(typeof quantity === 'string' ? [quantity] : [])])].map((name) => ({
      value: `quantity ${name}`,
      label: name,
    })),
  ];
  const choose = (choice: string): void => {
    const [kind, name] = choice.split(/ (.*)/);
    const { geometry } = useLab.getState();
    setKeys({
      'uncertainty.quantity': kind === 'quantity' ? name : undefined,
      'uncertainty.field': kind === 'quantity' ? undefined : name,
      'uncertainty.probe': kind === 'probe' ? (probe ?? (geometry && firstProbe(geometry))) : undefined,
    });
  };
  const value = quantity
    ? `quantity ${String(quantity)}`
    : `${probe ? 'probe' : 'average'} ${String(field ?? fields.at(0)?.name)}`;
  return (
    <Labelled label="Output" help="The one number whose distribution and variance are shown.">
      <Stack gap={4}>
        <NativeSelect
          size="xs"
          aria-label="Output"
          data={data}
          value={value}
          onChange={({ currentTarget }) => choose(currentTarget.value)}
        />
        {!quantity && Array.isArray(probe) && (
          <PointInput label="Probe" value={probe} onChange={(next) => setKey('uncertainty.probe', next)} />
        )}
      </Stack>
    </Labelled>
  );
}

/** The uncertain inputs, the output, and how the samples are made. */
export function Form(): ReactNode {
  const inputs = useScene(({ scene }) => inputsOf(scene));
  return (
    <Stack gap={8}>
      {inputs.map((input, index) => (
        <InputRow key={index} input={input} index={index} />
      ))}
      <AddInput />
      {inputs.length > 0 && (
        <>
          <OutputChoice />
          <OptionsForm path="uncertainty" options={UNCERTAINTY_OPTIONS} />
        </>
      )}
    </Stack>
  );
}
