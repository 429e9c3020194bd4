import { IconChartDots } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { keyOf, OPTIONS, SPECIES } from '../../../engine/problems/reaction-diffusion/definition';
import { OptionsForm } from '../../forms/OptionsForm';
import { DrawerButton } from '../../forms/ToggleButton';
import { useScene } from '../../state/scene';

const BOUNDARY_VALUES = Object.fromEntries(
  SPECIES.map((name) => keyOf('boundary', name)).map((key) => [key, { ...OPTIONS[key], level: undefined }]),
);

const CHARTS = new Map([
  ['reaction-diffusion', { drawer: 'growth-rates', label: 'Which waves grow?' }],
  ['eigenmodes', { drawer: 'eigenvalues', label: 'Plot the eigenvalues' }],
]);

/** The boundary values of single species, where a rule has use for them, and the way to the problem's chart. */
export default function EquationExtras(): ReactNode {
  const type = useScene(({ scene }) => String(scene.problem?.type));
  const valued = useScene(({ scene }) =>
    scene.boundary?.some((rule) => rule.type && rule.type !== 'neumann'),
  );
  const chart = CHARTS.get(type);
  return (
    <>
      {type === 'reaction-diffusion' && valued && <OptionsForm path="problem" options={BOUNDARY_VALUES} />}
      {chart && (
        <DrawerButton drawer={chart.drawer} icon={IconChartDots}>
          {chart.label}
        </DrawerButton>
      )}
    </>
  );
}
