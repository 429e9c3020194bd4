import { useWindowEvent } from '@mantine/hooks';
import { useEffect, type ReactNode } from 'react';
import { play, usePlayback } from '../engine/playback';
import { ALLOWED } from '../state/layout';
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
  return ALLOWED === 'sliders' && <PinnedSliders />;
}
