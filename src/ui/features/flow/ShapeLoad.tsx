import type { ReactNode } from 'react';
import { formatNumber, formatPoint } from '../../../engine/text';
import { isUnder } from '../../../scene/key-paths';
import { Figures } from '../../forms/Figures';
import { useDimension } from '../../state/lab';
import { useMarks } from './use-marks';

/** What the fluid does to the obstacle whose boundary was clicked. */
export default function ShapeLoad({ part }: { part: string }): ReactNode {
  const dimension = useDimension();
  const load = useMarks()?.loads.find(({ shape }) => isUnder(part, shape));
  if (!load) return null;
  return (
    <Figures
      rows={[
        ['force', formatPoint(load.force, dimension, 4)],
        ['torque', dimension === 2 ? formatNumber(load.torque[2], 4) : formatPoint(load.torque, 3)],
      ]}
    />
  );
}
