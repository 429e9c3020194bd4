import { Group, SegmentedControl, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type stagesQuery from '../../../../workers/queries/flow-stages';
import { formatNumber } from '../../../engine/text';
import { useQuery } from '../../engine/use-query';
import { useLab } from '../../state/lab';
import { useColoring } from '../../viewport/shown';
import { useStage } from './state';

/** In the order of the engine's stages. */
const STAGES = [
  ['u*', 'The momentum equation, with the old pressure, gives a tentative velocity.'],
  ['∇·u*', 'It is not quite incompressible.'],
  ['φ', 'Δφ = ∇·u* gives the potential of the excess, and the change of the pressure.'],
  ['u', 'The new velocity is u* − ∇φ.'],
  ['∇·u', 'What is left, on the same scale: wiggles between nodes, which no gradient removes.'],
];

/** Colours the picture by one stage of the step that comes next. */
export function Stages({ stage }: { stage: number }): ReactNode {
  const fields = useLab((state) => state.fields);
  const cut = useLab((state) => state.cut?.sheet);
  const { answer, error, pending } = useQuery<typeof stagesQuery>('flow-stages', null, [fields, cut], {
    follow: true,
  });
  // A picture of other nodes, or of another cut, does not fit the geometry on screen.
  const fits = !pending || (!cut && answer?.[stage].onSheet.length === fields.at(0)?.onSheet.length);
  const shown = fits ? answer?.[stage] : undefined;
  useColoring(shown);
  return (
    <Group gap="sm" wrap="nowrap" flex="1 1 400px" miw={0}>
      <SegmentedControl
        size="xs"
        flex="none"
        aria-label="Stage of the step"
        data={STAGES.map(([label], k) => ({ label, value: String(k) }))}
        value={String(stage)}
        onChange={(value) => useStage.setState({ stage: Number(value) })}
        transitionDuration={0}
      />
      <Text size="xs" c="dimmed" lh={1.15} lineClamp={2}>
        {error?.message ?? STAGES[stage][1]}{' '}
        {shown && (
          <Text span inherit fw={600} c="var(--lab-ink)" data-figure="stage rms">
            RMS {formatNumber(shown.rms, 3)}
          </Text>
        )}
      </Text>
    </Group>
  );
}
