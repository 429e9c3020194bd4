import { SegmentedControl, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Notice } from '../../../engine/errors';
import { cycleSettings, TUNING, type Tuning } from '../../../engine/linalg/preconditioners';
import type { Multicloud } from '../../../engine/linalg/views/subject';
import { Fault } from '../../forms/Labelled';
import { OptionsForm } from '../../forms/OptionsForm';
import { useDimension } from '../../state/lab';
import './solvers.css';
import { useSolverViews } from './state';

interface Props {
  /** The preconditioners whose settings are offered. */
  methods: readonly string[];
  /** Above the settings. */
  choices: ReactNode;
  error?: Notice;
  pending: boolean;
  children: ReactNode;
}

/** A solver view beside its sliders, which are the scene's own keys. */
export function Frame({ methods, choices, error, pending, children }: Props): ReactNode {
  const dimension = useDimension();
  const options = Object.fromEntries(
    Object.entries(TUNING)
      .filter(([, { shown }]) => methods.some((preconditioner) => shown({ preconditioner })))
      .map(([key, option]) => [
        key,
        {
          ...option,
          shown: undefined,
          ...(option.shown({ preconditioner: 'ilut' }) && { level: 'advanced' as const }),
        },
      ]),
  );
  const usual = (method: Multicloud): ReturnType<typeof cycleSettings> =>
    cycleSettings(method, {} as Tuning, dimension);
  const fallbacks = {
    restrictionDamping: usual('srmc').restrictionDamping,
    overCorrection: usual('acmc').overCorrection,
  };
  return (
    <div className="solver-view" aria-busy={pending}>
      <div className="solver-main">{error ? <Fault notice={error} /> : children}</div>
      <Stack gap="xs" className="solver-settings">
        {choices}
        <OptionsForm path="solver" options={options} fallbacks={fallbacks} />
      </Stack>
    </div>
  );
}

export function MethodChoice(): ReactNode {
  const method = useSolverViews((state) => state.method);
  return (
    <SegmentedControl
      size="xs"
      aria-label="Multicloud method"
      data={[
        { value: 'srmc', label: 'SRMC' },
        { value: 'acmc', label: 'ACMC' },
      ]}
      value={method}
      onChange={(value) => useSolverViews.setState({ method: value as Multicloud })}
    />
  );
}
