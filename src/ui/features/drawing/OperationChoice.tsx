import { NativeSelect } from '@mantine/core';
import type { ReactNode } from 'react';
import { BOOLEANS, isBoolean } from '../../../engine/geometry/shape-tree';
import { useIsBlank } from '../../state/shapes';
import { OPERATIONS } from '../../steps/ShapeList';
import { useDrawing } from './state';

/** Chooses how the next shape combines with the domain. The first shape is always added. */
export function OperationChoice(): ReactNode {
  const op = useDrawing((state) => state.op);
  const blank = useIsBlank();
  return (
    <NativeSelect
      size="xs"
      mr={4}
      aria-label="Combine the next shape"
      disabled={blank}
      data={BOOLEANS.map((value) => ({ value, label: OPERATIONS[value].label }))}
      value={blank ? 'union' : op}
      onChange={({ currentTarget }) => {
        if (isBoolean(currentTarget.value)) useDrawing.setState({ op: currentTarget.value });
        currentTarget.blur();
      }}
    />
  );
}
