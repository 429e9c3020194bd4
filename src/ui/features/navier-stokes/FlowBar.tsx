import { IconChartDots, IconStack2 } from '@tabler/icons-react';
import { useEffect, type ReactNode } from 'react';
import { formatNumber } from '../../../engine/text';
import { isPlaying, pause, usePlayback } from '../../engine/playback';
import { Bar, Readings } from '../../forms/Bar';
import { DrawerButton, ToggleButton } from '../../forms/ToggleButton';
import { useSummary } from '../../state/lab';
import { useScene } from '../../state/scene';
import { Stages } from './Stages';
import { LABELS, useReferences, useStage } from './state';

/** The bar shows the first of these groups whose first quantity the flow has. */
const HEADLINES = [
  ['nusselt', 'nusseltMax'],
  ['period', 'meanDrag', 'lift'],
  ['drag', 'lift', 'inflow', 'outflow'],
  ['reattachment', 'inflow', 'outflow'],
  ['inflow', 'outflow'],
  ['probeV', 'probeU', 'energy'],
  ['psiMin', 'vortexX', 'vortexY'],
  ['energy'],
];

const FORCES = ['drag', 'meanDrag', 'lift'];

function Figures(): ReactNode {
  const quantities = useSummary()?.quantities ?? {};
  const checks = useReferences().find(({ current }) => current)?.checks ?? [];
  // The arrows in the picture give the forces themselves.
  const scaled = useScene(({ scene }) => (scene.problem?.forceScale ?? 1) !== 1);
  const names = HEADLINES.find(([first]) => first in quantities) ?? [];
  const readings = names
    .filter((name) => name in quantities)
    .map((name) => {
      const check = checks.find(({ quantity }) => quantity === name);
      return {
        id: `flow ${name}`,
        label: scaled && FORCES.includes(name) ? `${LABELS[name]} coefficient` : LABELS[name],
        value: formatNumber(quantities[name], 4),
        note:
          check && `${isPublished(check) ? 'published' : 'reference'} ${formatNumber(check.reference, 4)}`,
        source: check?.source,
      };
    });
  return <Readings readings={readings} />;
}

const isPublished = ({ source }: { source: string }): boolean => !/^(regression|closed form)/.test(source);

const putTogether = (): void => useStage.setState({ stage: undefined });

/** The main figures of the flow beside the published ones, or the stages of a step. */
export default function FlowBar(): ReactNode {
  const stage = useStage((state) => state.stage);
  const running = usePlayback((state) => state.playhead !== undefined);
  const playing = usePlayback(isPlaying);
  useEffect(() => (playing ? putTogether() : putTogether), [playing]);
  if (!running) return null;
  const apart = stage !== undefined;
  const toggle = (): void => {
    pause();
    useStage.setState({ stage: apart ? undefined : 0 });
  };
  return (
    <Bar label="Flow figures">
      {apart ? <Stages stage={stage} /> : <Figures />}
      <ToggleButton icon={IconStack2} pressed={apart} onClick={toggle}>
        Inside a step
      </ToggleButton>
      {!apart && (
        <DrawerButton drawer="flow-measurements" icon={IconChartDots}>
          Measurements
        </DrawerButton>
      )}
    </Bar>
  );
}
