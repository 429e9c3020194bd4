import { Button, Group, SegmentedControl, Stack, Switch, Text } from '@mantine/core';
import { useCallback, useMemo, useRef, useState, type ReactNode } from 'react';
import type pseudoQuery from '../../../../workers/queries/pseudospectrum';
import type spectrumQuery from '../../../../workers/queries/spectrum';
import type modeQuery from '../../../../workers/queries/spectrum-mode';
import type { Eigenvalue, SpectrumView } from '../../../engine/studies/spectrum-view';
import { formatCount, formatNumber, plural } from '../../../engine/text';
import { useQuery } from '../../engine/use-query';
import { Figures } from '../../forms/Figures';
import { PlotBox } from '../../forms/PlotBox';
import { useLab } from '../../state/lab';
import { setKey } from '../../state/scene';
import { useDark } from '../../viewport/hooks';
import { useColoring } from '../../viewport/shown';
import { Exports, type Rows } from './Exports';
import { paletteOf } from './plot-parts';
import { eigenvalueText, modulus, spectrumPlot, windowOf, type Zoom } from './spectrum-plot';
import { useRunId, Waiting } from './Waiting';

/** Colours the picture by the mode of an eigenvalue. */
function useMode(chosen: Eigenvalue | undefined): void {
  const cut = useLab((state) => state.cut?.sheet);
  const { answer, pending } = useQuery<typeof modeQuery>('spectrum-mode', chosen?.index, [chosen, cut]);
  const label = chosen && !pending ? `Mode of ${eigenvalueText(chosen)}` : undefined;
  useColoring(
    useMemo(() => (answer && label ? { ...answer, name: undefined, label } : undefined), [answer, label]),
  );
}

function figuresOf({ eigenvalues, stepping, size, limit }: SpectrumView): [string, string][] {
  const found = size > limit ? ' found' : '';
  const greatest = (measure: (value: Eigenvalue) => number): number => Math.max(...eigenvalues.map(measure));
  const rows: [string, string][] = [
    ['greatest |λ|', formatNumber(greatest(modulus), 4)],
    [
      `greatest Re λ${found}`,
      formatNumber(
        greatest(({ real }) => real),
        5,
      ),
    ],
    [`growing modes${found}`, formatCount(eigenvalues.filter(({ grows }) => grows).length)],
  ];
  if (!stepping) return rows;
  const growth = formatNumber(
    greatest((value) => value.growth ?? 0),
    6,
  );
  return [...rows, ['time step', formatNumber(stepping.dt)], ['most growth in a step', growth]];
}

const tableOf = ({ eigenvalues }: SpectrumView): Rows => [
  ['real', 'imaginary', 'growthPerStep'],
  ...eigenvalues.map(({ real, imaginary, growth }) => [real, imaginary, growth]),
];

function Found({ view, current }: { view: SpectrumView; current: boolean }): ReactNode {
  const { size, limit, fewerNodes, eigenvalues, stepping, notes } = view;
  const palette = paletteOf(useDark());
  const plots = useRef<HTMLDivElement>(null);
  const [wanted, setZoom] = useState<Zoom>('region');
  const [clicked, choose] = useState<Eigenvalue>();
  const [pointed, point] = useState<Eigenvalue>();
  const ofView = (value?: Eigenvalue): Eigenvalue | undefined =>
    current && value && eigenvalues.includes(value) ? value : undefined;
  const chosen = ofView(clicked);
  useMode(chosen);
  // An unbounded region cannot be framed.
  const bounded = stepping?.bounded ?? false;
  const zoom = wanted === 'region' && !bounded ? 'all' : wanted;
  const [widened, widen] = useState(false);
  const window = widened && current && size <= limit ? windowOf(view, zoom) : undefined;
  const asked = useQuery<typeof pseudoQuery>('pseudospectrum', window, [view, zoom]);
  const pseudo = asked.pending ? undefined : asked.answer;
  const options = useCallback(
    (width: number) => spectrumPlot(view, { zoom, chosen, palette, pseudo }, { point, choose }, width),
    [view, zoom, chosen, palette, pseudo],
  );
  const told = ofView(pointed) ?? chosen;
  return (
    <Group mih="100%" px="sm" pb={4} gap="md" align="stretch" className={current ? undefined : 'out-of-date'}>
      <Stack w={244} gap={4}>
        <Text size="xs" data-testid="spectrum-scope">
          {size <= limit
            ? `All ${plural(size, 'eigenvalue')} of the operator, with the boundary conditions eliminated.`
            : `The greatest of ${formatCount(size)} eigenvalues, and those nearest 0. All are found for up to ${formatCount(limit)} unknowns.`}{' '}
          {notes.join(' ')}
        </Text>
        {size > limit && (
          <Button size="compact-xs" variant="light" onClick={() => setKey('nodes.count', fewerNodes)}>
            Use {formatCount(fewerNodes)} nodes and see all
          </Button>
        )}
        <Figures rows={figuresOf(view)} />
        {size <= limit && (
          <Switch
            size="xs"
            label={asked.pending ? 'Pseudospectra (computing)' : 'Pseudospectra'}
            checked={widened}
            onChange={() => {
              widen(!widened);
              // The stability region may dwarf the spectrum.
              if (!widened && zoom === 'region') setZoom('all');
            }}
          />
        )}
        <Text size="xs" fw={told && 600} c={told ? undefined : 'dimmed'} data-testid="eigenvalue">
          {told
            ? eigenvalueText(told)
            : widened
              ? 'A change of size ε in the matrix can move an eigenvalue anywhere in its shade.'
              : 'Click an eigenvalue to see its mode.'}
        </Text>
        {chosen && (
          <Button size="compact-xs" variant="default" onClick={() => choose(undefined)}>
            Show the solution again
          </Button>
        )}
      </Stack>
      <Stack flex="1 1 380px" miw={0} mih={210} gap={4}>
        <Group justify="space-between" wrap="nowrap">
          <SegmentedControl<Zoom>
            size="xs"
            aria-label="Zoom"
            data={[
              ...(bounded ? [{ value: 'region' as const, label: 'Stability region' }] : []),
              { value: 'all', label: 'Eigenvalues' },
              { value: 'near', label: 'Near 0' },
            ]}
            value={zoom}
            onChange={setZoom}
          />
          <Exports name="spectrum" rows={() => tableOf(view)} plots={plots} />
        </Group>
        <Group ref={plots} flex={1} align="stretch">
          <PlotBox label="Eigenvalues" options={options} />
        </Group>
      </Stack>
    </Group>
  );
}

export default function Spectrum(): ReactNode {
  const runId = useRunId();
  const { answer, error } = useQuery<typeof spectrumQuery>('spectrum', runId, [runId]);
  return answer ? <Found view={answer} current={answer.runId === runId} /> : <Waiting error={error} />;
}
