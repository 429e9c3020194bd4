import { Text } from '@mantine/core';
import { useMemo, useState, type ReactNode } from 'react';
import type wavesQuery from '../../../../../workers/queries/microscope-waves';
import type { Vec3 } from '../../../../engine/geometry/vector';
import { useQuery } from '../../../engine/use-query';
import { Labelled } from '../../../forms/Labelled';
import { RangeSlider } from '../../../forms/RangeSlider';
import { Chart, type Series } from '../../../forms/Chart';
import { Failure, Note, type PanelProps } from './parts';

const CURVES = [
  { key: 'exact', label: 'exact symbol', color: 'var(--lab-ink)', style: 'dashed' },
  { key: 'response', label: 'stencil', color: 'var(--lab-accent)' },
  { key: 'spurious', label: 'stencil, out of phase', color: '#e8590c' },
] as const;
const QUARTERS = ['0', 'π/4', 'π/2', '3π/4', 'π'];
const X = {
  label: 'wave number × spacing',
  ticks: QUARTERS.map((_, k) => (k * Math.PI) / 4),
  tickFormat: (_: number, k: number) => QUARTERS[k],
};

function Angle({
  label,
  value,
  most,
  onChange,
}: {
  label: string;
  value: number;
  most: number;
  onChange(value: number): void;
}): ReactNode {
  return (
    <Labelled label={label} beside={<Text size="xs">{value}°</Text>}>
      <RangeSlider label={label} min={0} max={most} step={1} value={value} onChange={onChange} />
    </Labelled>
  );
}

export function WavesPanel({ specimen }: PanelProps): ReactNode {
  const [heading, setHeading] = useState(0);
  const [climb, setClimb] = useState(0);
  const dimension = specimen.center.length;
  const [a, b] = [dimension > 1 ? heading : 0, dimension > 2 ? climb : 0].map(
    (degrees) => (degrees * Math.PI) / 180,
  );
  const direction: Vec3 = [Math.cos(a) * Math.cos(b), Math.sin(a) * Math.cos(b), Math.sin(b)];
  const { answer, error } = useQuery<typeof wavesQuery>(
    'microscope-waves',
    { specimen, direction },
    [specimen, a, b],
    { follow: true },
  );
  const chart = useMemo(
    () =>
      answer && {
        series: CURVES.map(({ key, ...look }): Series => ({
          ...look,
          points: answer.map((wave) => [wave.wavenumber, wave[key]]),
        })),
        x: X,
        y: { label: 'response', nice: true },
      },
    [answer],
  );
  return (
    <>
      <Note>
        The operator multiplies a plane wave by its symbol. A good stencil follows it far towards π, where a
        wave is two spacings long. Only a lopsided one has a part out of phase.
      </Note>
      {chart && <Chart label="Response to plane waves" chart={chart} height={350} />}
      <Failure error={error} />
      {dimension > 1 && (
        <Angle label="Direction from the x axis" value={heading} most={180} onChange={setHeading} />
      )}
      {dimension > 2 && <Angle label="Elevation" value={climb} most={90} onChange={setClimb} />}
    </>
  );
}
