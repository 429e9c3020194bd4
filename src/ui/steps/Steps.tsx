import { CloseButton, Group, Indicator, Stack, Title, UnstyledButton } from '@mantine/core';
import {
  IconChartLine,
  IconGrain,
  IconMathFunction,
  IconPolygon,
  IconTopologyStar3,
  type Icon,
} from '@tabler/icons-react';
import type { ComponentType, ReactNode } from 'react';
import { slot } from '../features';
import { later } from '../shell/later';
import { useLab } from '../state/lab';
import { useIsBlank } from '../state/scene';
import { chooseStep, STEP_IDS, useUi, type StepId } from '../state/ui';
import { stepOf } from './step-of';

const form = later(() => import('./controls'));
const Parameters = form('Parameters');

const STEPS: Record<StepId, { label: string; icon: Icon; Controls: ComponentType }> = {
  domain: { label: 'Domain', icon: IconPolygon, Controls: form('DomainStep') },
  nodes: { label: 'Nodes', icon: IconGrain, Controls: form('NodesStep') },
  stencils: { label: 'Stencils', icon: IconTopologyStar3, Controls: form('StencilsStep') },
  equation: { label: 'Equation', icon: IconMathFunction, Controls: form('EquationStep') },
  solve: { label: 'Solve', icon: IconChartLine, Controls: form('SolveStep') },
};

export function StepRail(): ReactNode {
  const current = useUi((state) => state.step);
  // An empty page is no mistake.
  const blank = useIsBlank();
  const faulty = useLab((state) => !blank && stepOf(state.error?.path));
  return (
    <nav className="rail" aria-label="Steps">
      {STEP_IDS.map((id) => {
        const { label, icon: Glyph } = STEPS[id];
        return (
          <UnstyledButton
            key={id}
            aria-current={id === current ? 'step' : undefined}
            onClick={() => chooseStep(id)}
          >
            <Indicator color="red" size={8} disabled={id !== faulty} display="flex" zIndex={1}>
              <Glyph size={22} stroke={1.6} />
            </Indicator>
            {label}
          </UnstyledButton>
        );
      })}
    </nav>
  );
}

export function StepPanel(): ReactNode {
  const step = useUi((state) => state.step);
  const open = useUi((state) => state.panelOpen);
  const { label, Controls } = STEPS[step];
  return (
    <section className="step-panel" data-open={open || undefined} aria-label={`${label} step`}>
      <Stack key={step} className="scrolling" flex={1} gap="sm" p="sm">
        <Group justify="space-between">
          <Title order={2} size={16}>
            {label}
          </Title>
          <CloseButton
            className="narrow-only"
            aria-label="Close the panel"
            onClick={() => useUi.setState({ panelOpen: false })}
          />
        </Group>
        <Controls />
        {slot((feature) => feature.panels?.[step], {})}
      </Stack>
      <Parameters />
    </section>
  );
}
