import { Box, Group, NativeSelect, SegmentedControl, Slider, Text } from '@mantine/core';
import { useMediaQuery } from '@mantine/hooks';
import { useLayoutEffect, type ReactNode } from 'react';
import { formatNumber } from '../../engine/text';
import { VIEW_OPTIONS } from '../../scene/view-options';
import { barTicks, colorStops, type ColorScale } from '../../viewer/color-scales';
import { useLab } from '../state/lab';
import { ALLOWED } from '../state/layout';
import { setView, useView } from '../state/ui';
import { mainViewer } from './main-viewer';
import { useGeometry, useShown, type Shown } from './shown';

export function ColorBar({ label, ...scale }: ColorScale & { label: string }): ReactNode {
  const [low, high] = scale.range;
  const width = useMediaQuery('(width < 480px)', false, { getInitialValueInEffect: false }) ? 160 : 280;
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
      <Box
        h={11}
        mt={2}
        bdrs={3}
        style={{ background: `linear-gradient(to right, ${colorStops(scale.map).join()})` }}
      />
      {barTicks(scale, width).map(({ text, share }) => (
        <Text
          key={text}
          fz={12}
          lh={1.3}
          pos="absolute"
          top={15}
          left={`${100 * share}%`}
          style={{ translate: '-50%', whiteSpace: 'nowrap' }}
        >
          {text}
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
    <Group className="floating" gap={8} px={10} wrap="nowrap">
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
  const geometry = useGeometry();
  const solid = geometry?.dimension === 3 && !geometry.surface;
  useLayoutEffect(() => void (mainViewer.shown = shown), [shown]);
  if (!shown) return null;
  return (
    <div className="legend">
      <Group className="floating" gap={8} px={8} wrap="nowrap">
        <FieldChoice shown={shown} />
        <ColorBar {...shown} />
      </Group>
      {solid && ALLOWED !== 'none' && <CutControl />}
    </div>
  );
}
