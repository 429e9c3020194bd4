import { SegmentedControl } from '@mantine/core';
import type { ReactNode } from 'react';
import { Labelled } from '../../forms/Labelled';
import { setView, useView } from '../../state/ui';

const FIELDS = [
  { value: 'u', label: 'Solution' },
  { value: 'residual', label: 'Residual' },
  { value: 'multiplier', label: 'Multipliers' },
];

export default function FieldPanel(): ReactNode {
  const { field = 'u' } = useView();
  return (
    <Labelled
      label="Show"
      help="The multipliers are what it takes to meet the constraints. LM2 keeps the residual that they cause in a thin layer; LM1 spreads it."
    >
      <SegmentedControl
        size="xs"
        fullWidth
        aria-label="Show"
        data={FIELDS}
        value={field}
        onChange={(name) => setView('field', name)}
        transitionDuration={0}
      />
    </Labelled>
  );
}
