import { Button } from '@mantine/core';
import { useWindowEvent } from '@mantine/hooks';
import { IconPlayerPlayFilled } from '@tabler/icons-react';
import { useEffect, type ReactNode } from 'react';
import { play, usePlayback } from '../engine/playback';
import { ALLOWED } from '../state/layout';
import { useUi } from '../state/ui';
import { PinnedSliders } from './PinnedSliders';

const REPLAY_PAUSE_MS = 2000;

/** An embed with only its sliders, or with no controls. */
export default function Embed(): ReactNode {
  // The wheel scrolls the page around it, and zooms only with Ctrl, as a pinch on a touchpad does.
  useWindowEvent('wheel', (event) => event.ctrlKey || event.metaKey || event.stopPropagation(), {
    capture: true,
  });
  const ended = usePlayback(({ wanted, playhead }) => wanted && playhead?.ended && !playhead.stopped);
  useEffect(() => {
    // There is no button to play it again.
    const timer = ended && ALLOWED === 'none' ? setTimeout(play, REPLAY_PAUSE_MS) : undefined;
    return () => clearTimeout(timer);
  }, [ended]);
  // A reader who has asked for less motion starts the run. A moment that the author chose stays.
  const still = usePlayback(({ wanted, playhead }) => playhead !== undefined && !wanted);
  const chosen = useUi(({ opening }) => opening.time !== undefined);
  if (ALLOWED === 'sliders') return <PinnedSliders />;
  return (
    still &&
    !chosen && (
      <Button className="start-run" size="xs" leftSection={<IconPlayerPlayFilled size={15} />} onClick={play}>
        Play
      </Button>
    )
  );
}
