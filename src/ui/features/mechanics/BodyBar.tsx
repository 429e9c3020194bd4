import { Group, Switch, Tooltip } from '@mantine/core';
import { IconChartDots } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { formatNumber } from '../../../engine/text';
import { usePlayback } from '../../engine/playback';
import { Bar, Readings } from '../../forms/Bar';
import { QuantityInput } from '../../forms/QuantityInput';
import { DrawerButton } from '../../forms/ToggleButton';
import { useSummary } from '../../state/lab';
import { setKey, useScene } from '../../state/scene';
import { setView, useUi, useView } from '../../state/ui';
import { useMagnification } from './deformation';
import { SchemeControls } from './SchemeControls';

/** The first three of these that a solution has are shown. */
const FIGURES: readonly [name: string, label: string, format?: (value: number) => string][] = [
  ['stressConcentration', 'Concentration'],
  ['stress', 'Mean load'],
  ['frontRadius', 'Front'],
  ['yieldedShare', 'Yielded', (share) => `${Math.round(100 * share)}%`],
  ['maxDisplacement', 'Moves by'],
  ['maxVonMises', 'Peak stress'],
];

const plain = (value: number): string => formatNumber(Math.abs(value) < 1e-12 ? 0 : value, 4);

function Figures(): ReactNode {
  const quantities: Partial<Record<string, number>> = useSummary()?.quantities ?? {};
  const readings = FIGURES.flatMap(([name, label, format = plain]) => {
    const value = quantities[name];
    const exact = name === 'frontRadius' ? quantities.exactFrontRadius : undefined;
    const note = exact === undefined ? undefined : `exact ${plain(exact)}`;
    return value === undefined ? [] : { id: `body ${name}`, label, value: format(value), note };
  });
  return <Readings readings={readings.slice(0, 3)} />;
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
      <Figures />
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
  const aboutStencils = useUi((state) => state.step === 'stencils');
  return (
    <Bar label="Loaded body">
      {aboutStencils ? <SchemeControls /> : <LoadControls />}
      <DrawerButton drawer="loading" icon={IconChartDots}>
        Load curve
      </DrawerButton>
    </Bar>
  );
}
