import { Group, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { Quantity } from '../../../engine/expression/field';
import type { Specimen } from '../../../engine/microscope/specimen';
import { QuantityInput } from '../../forms/QuantityInput';
import { moveNode } from './edits';
import { remember } from './scope';

/** The place of one node, to be typed. */
export function Coordinates({ specimen, index }: { specimen: Specimen; index: number }): ReactNode {
  const node = specimen.nodes[index];
  const digits = Math.max(0, Math.min(100, 3 - Math.floor(Math.log10(specimen.spacing))));
  // What is being typed stays as it is, even while it is not yet a number.
  const [draft, setDraft] = useState<{ axis: number; value?: Quantity }>();
  return (
    <Group
      className="floating"
      gap={4}
      p={4}
      pl={8}
      wrap="nowrap"
      ml="auto"
      onFocus={remember}
      onBlur={() => setDraft(undefined)}
    >
      <Text size="xs" fw={600}>
        {index + 1}
      </Text>
      {node.map((exact, axis) => (
        <QuantityInput
          key={`${index} ${axis}`}
          label={`Node ${'xyz'[axis]}`}
          width={node.length === 3 ? 64 : 84}
          value={draft?.axis === axis ? draft.value : Number(exact.toFixed(digits))}
          invalid={draft?.axis === axis && typeof draft.value === 'string'}
          onChange={(value) => {
            setDraft({ axis, value });
            if (typeof value === 'number') moveNode(specimen, index, node.with(axis, value));
          }}
        />
      ))}
    </Group>
  );
}
