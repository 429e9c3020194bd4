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
import { Guard } from '../shell/Guard';
import { useLab } from '../state/lab';
import { chooseStep, useUi, type StepId } from '../state/ui';
import { DomainStep } from './DomainStep';
import { EquationStep } from './EquationStep';
import { NodesStep, SolveStep, StencilsStep } from './MethodSteps';
import { Parameters } from './Parameters';
import { stepOf } from './step-of';

const STEPS: Record<StepId, { label: string; icon: Icon; Controls: ComponentType }> = {
  domain: { label: 'Domain', icon: IconPolygon, Controls: DomainStep },
  nodes: { label: 'Nodes', icon: IconGrain, Controls: NodesStep },
  stencils: { label: 'Stencils', icon: IconTopologyStar3, Controls: StencilsStep },
  equation: { label: 'Equation', icon: IconMathFunction, Controls: EquationStep },
  solve: { label: 'Solve', icon: IconChartLine, Controls: SolveStep },
};

export function StepRail(): ReactNode {
  const current = useUi((state) => state.step);
  const faulty = useLab((state) => stepOf(state.error?.path));
  return (
    <nav className="rail" aria-label="Steps">
      {(Object.keys(STEPS) as StepId[]).map((id) => {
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
        <Guard>
          <Controls />
        </Guard>
        {slot((feature) => feature.panels?.[step], {})}
      </Stack>
      <Parameters />
    </section>
  );
}
