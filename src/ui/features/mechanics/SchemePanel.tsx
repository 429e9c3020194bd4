import { Divider, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Options } from '../../../engine/options';
import { SCHEME_OPTIONS, schemeOf } from '../../../engine/problems/mechanics/scheme-options';
import { OptionsForm, useSection } from '../../forms/OptionsForm';
import { POINT_COLORS } from './colors';

const MAIN = ['discretisation', 'shift', 'offset'];
const OPTIONS: Options = Object.fromEntries(
  Object.entries(SCHEME_OPTIONS).map(([key, option]) => [
    key,
    { ...option, level: MAIN.includes(key) ? undefined : 'advanced' },
  ]),
);

/** How the divergence of stress is discretised, beside the stencils that it is built on. */
export default function SchemePanel(): ReactNode {
  const problem = useSection('problem') ?? {};
  const scheme = schemeOf(problem);
  const key = (color: string): ReactNode => (
    <span aria-hidden style={{ color }}>
      ●
    </span>
  );
  return (
    <>
      <Divider label="Stress points" labelPosition="left" />
      <OptionsForm path="problem" options={OPTIONS} fallbacks={{ material: problem.material }}>
        <Text size="xs" c="dimmed" data-testid="scheme">
          The {scheme} scheme takes the stress {key(POINT_COLORS.others)}{' '}
          {scheme === 'hybrid' ? 'round' : 'at'} each node, and tractions {key(POINT_COLORS.shifted)} just
          inside the boundary.
        </Text>
      </OptionsForm>
    </>
  );
}
