import { Group, NativeSelect, Stack, Text } from '@mantine/core';
import { IconTrash } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { diagonalOf } from '../../../engine/geometry/vector';
import {
  ATTRACTOR_DEFAULTS,
  LEAST_ATTRACTOR_FACTOR,
  type Attractor,
} from '../../../engine/nodes/spacing-options';
import { formatCount, formatNumber, plural, quote } from '../../../engine/text';
import { Figures } from '../../forms/Figures';
import { Fault, Folded, Labelled } from '../../forms/Labelled';
import { PointInput } from '../../forms/PointInput';
import { QuantityInput } from '../../forms/QuantityInput';
import { RangeSlider } from '../../forms/RangeSlider';
import { IconButton } from '../../shell/IconButton';
import { useErrorAt, useLab } from '../../state/lab';
import { setKey } from '../../state/scene';
import { addAttractor, setAttractor, useSource, useSpacingState } from './state';

function Heading({ text, what, onRemove }: { text: string; what: string; onRemove(): void }): ReactNode {
  return (
    <Group justify="space-between" wrap="nowrap" gap={4}>
      <Text size="xs" fw={600} truncate>
        {text}
      </Text>
      <IconButton small label={`Remove ${what}`} icon={IconTrash} onClick={onRemove} />
    </Group>
  );
}

function AttractorForm({ attractor, index }: { attractor: Attractor; index: number }): ReactNode {
  const size = useLab(({ geometry }) => (geometry ? diagonalOf(geometry.bounds) : 1));
  const fault = useErrorAt(`nodes.attractors.${index}`);
  const { at, on } = attractor;
  const name = `Attractor ${index + 1}`;
  const change = (changes: Attractor): void => setAttractor(index, { ...attractor, ...changes });
  const number = (
    key: 'factor' | 'radius',
    label: string,
    help: string,
    fallback: number,
    least: number,
    most: number,
    slider: [number, number],
  ): ReactNode => {
    const accept = (value: unknown): void => {
      if (value === undefined || (typeof value === 'number' && value >= least && value <= most))
        change({ [key]: value });
    };
    const box = (
      <QuantityInput
        label={`${name} ${key}`}
        value={attractor[key]}
        placeholder={formatNumber(fallback, 2)}
        onChange={accept}
        width={88}
      />
    );
    return (
      <Labelled label={label} help={help} beside={box}>
        <RangeSlider
          label={`${name} ${key}`}
          log
          min={slider[0]}
          max={slider[1]}
          value={attractor[key] ?? fallback}
          onChange={accept}
        />
      </Labelled>
    );
  };
  return (
    <Stack gap={4} p={8} bdrs="sm" bg="var(--lab-stage)">
      <Heading
        text={
          at ? name : `${name}, on ${on === undefined ? 'the boundary' : [on].flat().map(quote).join(', ')}`
        }
        what={name.toLowerCase()}
        onRemove={() => setAttractor(index)}
      />
      {at && (
        <PointInput
          label={name}
          value={at}
          onChange={(next) => next.every((value) => typeof value === 'number') && change({ at: [...next] })}
        />
      )}
      {number(
        'factor',
        'Factor',
        `On the spacing at the attractor, from ${LEAST_ATTRACTOR_FACTOR} to 1.`,
        ATTRACTOR_DEFAULTS.factor,
        LEAST_ATTRACTOR_FACTOR,
        1,
        [0.01, 1],
      )}
      {number(
        'radius',
        'Radius',
        'How far its pull reaches.',
        ATTRACTOR_DEFAULTS.radius * size,
        Number.MIN_VALUE,
        Infinity,
        [size / 100, size],
      )}
      <Fault notice={fault} />
    </Stack>
  );
}

function BoundaryChoice(): ReactNode {
  const parts = useLab((state) => state.geometry?.parts) ?? [];
  const names = [...new Set(parts.flatMap((part) => part.names))].sort();
  const data = [
    { value: '', label: 'Refine towards a boundary…' },
    { value: 'all', label: 'The whole boundary' },
    ...names.map((label, k) => ({ value: String(k), label })),
  ];
  return (
    <NativeSelect
      size="xs"
      aria-label="Refine towards a boundary"
      data={data}
      value=""
      onChange={({ currentTarget: { value } }) =>
        addAttractor(value === 'all' ? {} : { on: names[Number(value)] })
      }
    />
  );
}

/** The predicted count, and the sources of refinement that the scene has. */
export function SpacingPanel(): ReactNode {
  const [brush, attractors = [], image] = [useSource('brush'), useSource('attractors'), useSource('image')];
  const drawn = useSpacingState((state) => state.expected);
  const planned = useLab(({ expected, error }) => (error ? undefined : expected));
  const expected = planned ?? drawn;
  const [attractorFault, imageFault] = [useErrorAt('nodes.attractors'), useErrorAt('nodes.image')];
  const count = attractors.length + (brush ? 1 : 0) + (image ? 1 : 0);
  return (
    <>
      {expected !== undefined && (
        <Figures rows={[['predicted nodes', formatCount(Number(expected.toPrecision(3)))]]} />
      )}
      <Folded
        label={count > 0 ? `Local refinement (${count})` : 'Local refinement'}
        forced={(attractorFault ?? imageFault) !== undefined}
      >
        {count === 0 && (
          <Text size="xs" c="dimmed">
            Paint, place an attractor or stipple a picture with the tools over the domain.
          </Text>
        )}
        {brush && (
          <Heading
            text={plural(brush.length, 'brush stroke')}
            what="the strokes"
            onRemove={() => setKey('nodes.brush', undefined)}
          />
        )}
        {image && (
          <Heading
            text={`Picture, ${image.width} × ${image.height}`}
            what="the picture"
            onRemove={() => setKey('nodes.image', undefined)}
          />
        )}
        <Fault notice={imageFault} />
        {attractors.map((attractor, index) => (
          <AttractorForm key={index} attractor={attractor} index={index} />
        ))}
        <BoundaryChoice />
      </Folded>
    </>
  );
}
