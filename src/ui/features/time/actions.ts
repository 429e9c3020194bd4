import { isPlaying, pause, play, reset, stepBack, stepForward, usePlayback } from '../../engine/playback';
import type { Action } from '../../feature';

const enabled = (): boolean => usePlayback.getState().playhead !== undefined;

export const ACTIONS = {
  toggle: {
    label: 'Play or pause',
    keys: ['Space'],
    enabled,
    run: () => (isPlaying(usePlayback.getState()) ? pause() : play()),
  },
  forward: { label: 'Step forward', keys: ['.'], enabled, run: stepForward },
  back: { label: 'Step back', keys: [','], enabled, run: stepBack },
  reset: { label: 'Reset', keys: ['Home'], enabled, run: reset },
} as const satisfies Record<string, Action>;
