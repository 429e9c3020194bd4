import { Switch } from '@mantine/core';
import type { ReactNode } from 'react';
import type { BoundaryRule } from '../../../engine/experiment';
import { Labelled } from '../../forms/Labelled';
import { useSection } from '../../forms/OptionsForm';
import { NestedRules } from '../time/NestedRules';
import { toggleDye, toggleHeat } from './cargo-edits';
import { thermalProblem } from './state';

function Toggle(props: { label: string; help: string; checked: boolean; onChange(): void }): ReactNode {
  const { label, help, ...state } = props;
  return <Labelled label={label} help={help} beside={<Switch size="xs" aria-label={label} {...state} />} />;
}

/** What the flow carries: heat, with its own boundary rules, and a dye. */
export default function Cargo(): ReactNode {
  const problem = useSection('problem') ?? {};
  const heat = problem.heat as BoundaryRule[] | undefined;
  return (
    <>
      <Toggle
        label="Carry heat"
        help="Adds a temperature. Walls are insulated and inlets are at 0, unless a rule says otherwise. Click a wall to heat or cool it."
        checked={heat !== undefined}
        onChange={toggleHeat}
      />
      {heat && (
        <NestedRules
          label="Hot and cold walls"
          problem={thermalProblem()}
          path="problem.heat"
          noun="heat rule"
          rules={heat}
          fresh={{ where: 'ny < -0.5', type: 'dirichlet', value: 1 }}
        />
      )}
      <Toggle
        label="Carry a dye"
        help="Stripes of dye fill the fluid and enter at the inlets. The brush paints more."
        checked={problem.dye !== undefined}
        onChange={toggleDye}
      />
    </>
  );
}
