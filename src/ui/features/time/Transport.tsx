import { ActionIcon, Box, Button, NativeSelect, Slider, Text, Tooltip } from '@mantine/core';
import {
  IconChartLine,
  IconChevronLeft,
  IconChevronRight,
  IconContrast2,
  IconPlayerPauseFilled,
  IconPlayerPlayFilled,
  IconPlayerSkipBack,
} from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { formatNumber, plural } from '../../../engine/text';
import { TIME_VIEW_OPTIONS } from '../../../scene/time-view-options';
import { labelWithKey } from '../../actions';
import { isPlaying, runLonger, seek, setSpeed, usePlayback } from '../../engine/playback';
import { Bar } from '../../forms/Bar';
import { useDrawerToggle } from '../../forms/ToggleButton';
import { IconButton } from '../../shell/IconButton';
import { isOutOfDate, useLab } from '../../state/lab';
import { setView, useView } from '../../state/ui';
import { ACTIONS } from './actions';

const SPEEDS = [0.1, 0.25, 0.5, 1, 2, 4, 16].map((speed) => ({ value: String(speed), label: `${speed}×` }));
const NOTCHES = 400;

/** The timeline and the clock. Only this part of the bar is drawn again for every frame. */
function Timeline({ disabled }: { disabled: boolean }): ReactNode {
  const playhead = usePlayback((state) => state.playhead);
  const rushingTo = usePlayback((state) => state.rushingTo);
  if (!playhead) return null;
  const { clock, start, end, time, reached, scheme, timeStep, edited, savedMoments, savedBytes } = playhead;
  const share = (moment: number): number => (moment - start) / (end - start);
  // The same number of decimals throughout, so that the clock does not jitter.
  const decimals = Math.max(2 - Math.floor(Math.log10(end)), end < 1000 ? 1 : -1);
  const now = decimals >= 0 && decimals < 6 ? time.toFixed(decimals) : formatNumber(time);
  const saved = `${plural(savedMoments, 'frame')} kept, in ${formatNumber(savedBytes / 1e6, 2)} MB.`;
  return (
    <>
      <Slider
        flex={1}
        miw={60}
        mx={6}
        thumbLabel="Timeline"
        thumbValueText={`${clock} = ${now}`}
        min={0}
        max={NOTCHES}
        disabled={disabled}
        value={Math.round(NOTCHES * share(rushingTo ?? time))}
        onChange={(notch) => seek(start + ((end - start) * notch) / NOTCHES)}
        styles={{
          track: {
            '--slider-track-bg': 'transparent',
            borderRadius: 4,
            background: `linear-gradient(to right, color-mix(in srgb, var(--lab-accent) 40%, transparent) ${100 * share(reached)}%, var(--lab-line) 0)`,
          },
        }}
      />
      <Tooltip
        label={
          edited
            ? `Painted, or changed while running. Reset runs the scene as it is written. ${saved}`
            : saved
        }
      >
        <Box w={150} flex="none" style={{ fontVariantNumeric: 'tabular-nums', whiteSpace: 'nowrap' }}>
          <Text size="sm" lh={1.15}>
            <b data-testid="time">
              {clock} = {now}
            </b>{' '}
            <Text span inherit c="dimmed">
              {playhead.settled ? 'steady' : `of ${formatNumber(end)}`}
            </Text>
          </Text>
          <Text fz={11} lh={1.2} c="dimmed" truncate data-testid="stepping">
            {scheme}, step {formatNumber(timeStep, 2)}
            {edited && ', edited'}
          </Text>
        </Box>
      </Tooltip>
    </>
  );
}

/** The bar under the picture of a time-dependent run. */
export default function Transport(): ReactNode {
  const playing = usePlayback(isPlaying);
  const speed = usePlayback((state) => state.speed);
  const extendable = usePlayback(({ playhead }) =>
    Boolean(playhead?.ended && playhead.endPath && !playhead.stopped && !playhead.settled),
  );
  const disabled = useLab(isOutOfDate);
  const charts = useDrawerToggle('history');
  const { rescale } = useView();
  const { toggle, reset, back, forward } = ACTIONS;
  const label = playing ? 'Pause' : 'Play';
  return (
    <Bar label="Time" gap={4} px={8} mih={46}>
      <IconButton {...reset} icon={IconPlayerSkipBack} disabled={disabled} onClick={reset.run} />
      <IconButton {...back} icon={IconChevronLeft} disabled={disabled} onClick={back.run} />
      <Tooltip label={labelWithKey({ label, keys: toggle.keys })}>
        <ActionIcon aria-label={label} size={34} radius="xl" disabled={disabled} onClick={toggle.run}>
          {playing ? <IconPlayerPauseFilled size={18} /> : <IconPlayerPlayFilled size={18} />}
        </ActionIcon>
      </Tooltip>
      <IconButton {...forward} icon={IconChevronRight} disabled={disabled} onClick={forward.run} />
      <Timeline disabled={disabled} />
      {extendable && (
        <Button size="compact-xs" variant="light" flex="none" disabled={disabled} onClick={runLonger}>
          Run longer
        </Button>
      )}
      <NativeSelect
        size="xs"
        w={72}
        flex="none"
        aria-label="Playback speed"
        data={SPEEDS}
        value={String(speed)}
        onChange={(event) => setSpeed(Number(event.currentTarget.value))}
      />
      <IconButton
        label={TIME_VIEW_OPTIONS.rescale.label}
        icon={IconContrast2}
        pressed={rescale}
        onClick={() => setView('rescale', rescale ? undefined : true)}
      />
      <IconButton label="Charts against time" icon={IconChartLine} {...charts} />
    </Bar>
  );
}
