import type { ReactNode } from 'react';
import { formatCount, formatNumber } from '../../../engine/text';
import { Bar, Readings } from '../../forms/Bar';
import { useLab } from '../../state/lab';
import { useScene } from '../../state/scene';

/** Quantities of a flow, with their labels. Those that it lacks are left out. */
const ITEMS: readonly [name: string, label: string, format: (value: number) => string][] = [
  ['inflow', 'Inflow', (value) => formatNumber(value, 4)],
  ['outflow', 'Outflow', (value) => formatNumber(value, 4)],
  ['fluxImbalance', 'Imbalance', (value) => `${formatNumber(Number((100 * value).toFixed(2)), 3)}%`],
  ['massDefect', 'Mass defect γ', (value) => formatNumber(value, 2)],
  ['drag', 'Drag', (value) => formatNumber(value, 4)],
  ['lift', 'Lift', (value) => formatNumber(value, 3)],
  ['eddyCount', 'Eddies', formatCount],
  ['eddyRatio', 'Size ratio', (value) => formatNumber(value, 4)],
  ['eddySpeedRatio', 'Speed ratio', (value) => formatNumber(value, 3)],
  ['iterations', 'Iterations', formatCount],
];

/** The flux balance and the forces, in a line under the picture. */
export default function Balance(): ReactNode {
  const summary = useLab((state) => state.solved?.summary);
  const inertial = useScene(({ scene }) => scene.problem?.type === 'navier-stokes');
  const values: Partial<Record<string, number>> = {
    ...summary?.quantities,
    iterations: summary?.iterations || undefined,
  };
  // The lift on a symmetric body is round-off.
  if (values.lift && Math.abs(values.lift) < 1e-10 * Math.abs(values.drag ?? 0)) values.lift = 0;
  const readings = ITEMS.flatMap(([name, label, format]) => {
    const value = values[name];
    return value === undefined ? [] : { id: `flow ${name}`, label, value: format(value) };
  });
  // A flow with inertia has a bar of its own.
  if (inertial || readings.length === 0) return null;
  return (
    <Bar label="Flow balance" mih={28}>
      <Readings readings={readings} />
    </Bar>
  );
}
