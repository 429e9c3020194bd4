import { Divider } from '@mantine/core';
import type { ReactNode } from 'react';
import type { BoundaryRule } from '../../../engine/experiment';
import { isUnder } from '../../../scene/key-paths';
import { Label } from '../../forms/Labelled';
import { useSection } from '../../forms/OptionsForm';
import { setKey } from '../../state/scene';
import { RuleForm } from '../../steps/RuleForm';
import { thermalProblem } from './state';

/** The thermal condition of the boundary part that was clicked. */
export default function WallHeat({ part }: { part: string }): ReactNode {
  const rules = useSection('problem')?.heat as BoundaryRule[] | undefined;
  if (!rules) return null;
  const names = ({ on }: BoundaryRule): readonly string[] => [on ?? []].flat();
  const index = rules.findIndex(
    (rule) => rule.where === undefined && names(rule).some((name) => isUnder(part, name)),
  );
  const rule = index < 0 ? { type: 'insulated' } : rules[index];
  const own = String(names(rule)) === part;
  return (
    <>
      <Divider />
      <Label label="Temperature" help="The thermal condition on this part of the boundary." />
      <RuleForm
        problem={thermalProblem()}
        rule={rule}
        path={`problem.heat.${index}`}
        onChange={(next) =>
          setKey('problem.heat', own ? rules.with(index, next) : [{ ...next, on: part }, ...rules])
        }
      />
    </>
  );
}
