import { Box, Group, NativeSelect, SegmentedControl, Slider, Text } from '@mantine/core';
import { useMediaQuery } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { formatNumber } from '../../engine/text';
import { VIEW_OPTIONS } from '../../scene/view-options';
import { colorAt } from '../../viewer/color-maps';
import { ticks } from '../../viewer/ticks';
import { useLab } from '../state/lab';
import { ALLOWED } from '../state/layout';
import { setView, useView } from '../state/ui';
import { useGeometry, useShown, type Shown } from './shown';

const CHARACTER = 7;

export function ColorBar({
  range: [low, high],
  map,
  tickStep,
  label,
}: Pick<Shown, 'range' | 'map' | 'tickStep' | 'label'>): ReactNode {
  const width = useMediaQuery('(width < 480px)', false, { getInitialValueInEffect: false }) ? 160 : 280;
  const stops = Array.from({ length: 24 }, (_, k) => colorAt(map, k / 23));
  // Values a hair inside the range, as at a boundary where u = 0, still get their tick.
  const slack = 0.005 * (high - low);
  const values = ticks(low - slack, high + slack, tickStep);
  const widest = Math.max(...values.map((value) => formatNumber(value, 8).length));
  const every = Math.ceil(((widest + 1) * CHARACTER) / ((width * tickStep) / (high - low)));
  return (
    <Box
      w={width}
      h={30}
      mx={12}
      pos="relative"
      role="img"
      data-testid="color-bar"
      aria-label={`${label} from ${formatNumber(low, 4)} to ${formatNumber(high, 4)}`}
    >
      <Box h={11} mt={2} bdrs={3} style={{ background: `linear-gradient(to right, ${stops.join()})` }} />
      {values
        .filter((value) => Math.round(value / tickStep) % every === 0)
        .map((value) => (
          <Text
            key={value}
            fz={12}
            lh={1.3}
            pos="absolute"
            top={15}
            left={`${(100 * (value - low)) / (high - low)}%`}
            style={{ translate: '-50%', whiteSpace: 'nowrap' }}
          >
            {formatNumber(value, 8)}
          </Text>
        ))}
    </Box>
  );
}

function FieldChoice({ shown }: { shown: Shown }): ReactNode {
  const fields = useLab((state) => state.fields);
  if (shown.name === undefined || fields.length < 2 || ALLOWED === 'none')
    return (
      <Text size="sm" fw={600} ml={4}>
        {shown.label}
      </Text>
    );
  const data = fields.map(({ name, label }) => ({ value: name, label }));
  return fields.length > 2 ? (
    <NativeSelect
      size="xs"
      aria-label="Field"
      data={data}
      value={shown.name}
      onChange={(event) => setView('field', event.currentTarget.value)}
    />
  ) : (
    <SegmentedControl
      size="xs"
      aria-label="Field"
      data={data}
      value={shown.name}
      onChange={(name) => setView('field', name)}
      transitionDuration={0}
    />
  );
}

function CutControl(): ReactNode {
  const { cutAxis, cutAt } = useView();
  const data = Object.entries(VIEW_OPTIONS.cutAxis.choices).map(([value, label]) => ({ value, label }));
  return (
    <Group className="floating" gap={8} px={10} h={44} wrap="nowrap">
      <Text size="xs" fw={600}>
        Cut
      </Text>
      <SegmentedControl
        size="xs"
        aria-label="Cutting plane"
        data={data}
        value={cutAxis}
        onChange={(axis) => setView('cutAxis', axis)}
        transitionDuration={0}
      />
      <Slider
        w={120}
        thumbLabel="Cut position"
        min={0}
        max={1}
        step={0.01}
        value={cutAt}
        disabled={cutAxis === 'none'}
        onChange={(at) => setView('cutAt', at)}
      />
    </Group>
  );
}

/** The colour bar, and the cutting plane of a solid. */
export function Legend(): ReactNode {
  const shown = useShown();
  const solid = useGeometry()?.dimension === 3;
  if (!shown) return null;
  return (
    <div className="legend">
      <Group className="floating" gap={8} px={8} h={44} wrap="nowrap">
        <FieldChoice shown={shown} />
        <ColorBar {...shown} />
      </Group>
      {solid && ALLOWED !== 'none' && <CutControl />}
    </div>
  );
}
