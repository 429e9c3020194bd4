import { Button, Group, Switch, Text, Tooltip } from '@mantine/core';
import { IconChartDots } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { formatNumber } from '../../../engine/text';
import { usePlayback } from '../../engine/playback';
import { QuantityInput } from '../../forms/QuantityInput';
import { useSummary } from '../../state/lab';
import { setKey, useScene } from '../../state/scene';
import { openDrawer, setView, useUi, useView } from '../../state/ui';
import { useMagnification } from './deformation';
import { SchemeControls } from './SchemeControls';

/** The first three of these that a solution has are shown. */
const FIGURES: readonly [name: string, label: string, format?: (value: number) => string][] = [
  ['stressConcentration', 'Concentration'],
  ['stress', 'Mean load'],
  ['frontRadius', 'Front'],
  ['exactFrontRadius', 'exact'],
  ['yieldedShare', 'Yielded', (share) => `${Math.round(100 * share)}%`],
  ['maxDisplacement', 'Moves by'],
  ['maxVonMises', 'Peak stress'],
];

function Figures(): ReactNode {
  const quantities: Partial<Record<string, number>> = useSummary()?.quantities ?? {};
  return FIGURES.filter(([name]) => quantities[name] !== undefined)
    .slice(0, 3)
    .map(
      ([name, label, format = (value: number) => formatNumber(Math.abs(value) < 1e-12 ? 0 : value, 4)]) => (
        <Text key={name} size="xs" c="dimmed">
          {label}{' '}
          <Text span inherit fw={600} c="var(--lab-ink)" data-figure={`body ${name}`}>
            {format(quantities[name] ?? NaN)}
          </Text>
        </Text>
      ),
    );
}

function Magnification(): ReactNode {
  const { deformed, magnification } = useView();
  const factor = useMagnification();
  return (
    <Group gap={6} wrap="nowrap" flex="none">
      <Switch
        size="xs"
        label="Deformed ×"
        checked={deformed}
        onChange={() => setView('deformed', !deformed)}
      />
      <QuantityInput
        label="Magnification"
        value={magnification}
        placeholder={formatNumber(factor, 2)}
        width={68}
        onChange={(value) =>
          setView('magnification', typeof value === 'number' && value > 0 ? value : undefined)
        }
      />
    </Group>
  );
}

function LoadControls(): ReactNode {
  const { material = 'elastic', unload } = useScene((state) => state.scene.problem) ?? {};
  const toggleUnloading = (): void => {
    usePlayback.setState({ wanted: true });
    setKey('problem.unload', unload ? undefined : true);
  };
  return (
    <>
      <Group
        gap="md"
        wrap="nowrap"
        flex={1}
        miw={0}
        style={{ overflow: 'hidden', fontVariantNumeric: 'tabular-nums' }}
      >
        <Figures />
      </Group>
      <Magnification />
      {material !== 'elastic' && (
        <Tooltip label="Takes the load off at the end, which leaves the permanent set and the residual stress.">
          <Group flex="none">
            <Switch size="xs" label="Unload" checked={unload === true} onChange={toggleUnloading} />
          </Group>
        </Tooltip>
      )}
    </>
  );
}

/** The main figures and controls of a loaded body, in a line under the picture. */
export default function BodyBar(): ReactNode {
  const charts = useUi((state) => state.drawer === 'loading');
  const aboutStencils = useUi((state) => state.step === 'stencils');
  return (
    <Group
      role="group"
      aria-label="Loaded body"
      gap="md"
      px="sm"
      h={40}
      flex="none"
      wrap="nowrap"
      bg="var(--lab-panel)"
      style={{ borderTop: '1px solid var(--lab-line)', whiteSpace: 'nowrap', overflowX: 'auto' }}
    >
      {aboutStencils ? <SchemeControls /> : <LoadControls />}
      <Button
        size="compact-xs"
        flex="none"
        variant={charts ? 'filled' : 'light'}
        aria-pressed={charts}
        leftSection={<IconChartDots size={14} />}
        onClick={() => openDrawer(charts ? undefined : 'loading')}
      >
        Load curve
      </Button>
    </Group>
  );
}
