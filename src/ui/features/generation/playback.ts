import { create } from 'zustand';
import type { ChapterInfo, Frame } from '../../../engine/nodes/film';
import { chooseTool, select } from '../../state/ui';

/** Marks the node or box in hand. */
export const HIGHLIGHT = '#f03e3e';

interface Playback {
  open: boolean;
  playing: boolean;
  /** The moment that is wanted. */
  chapter: number;
  step: number;
  /** The latest that the worker has sent. */
  shown?: { chapter: ChapterInfo; frame: Frame };
}

export const usePlayback = create<Playback>(() => ({ open: false, playing: false, chapter: 0, step: 0 }));

export function openPlayback(): void {
  chooseTool(undefined);
  select(undefined);
  usePlayback.setState({ open: true, playing: true, chapter: 0, step: 0 });
}

export const closePlayback = (): void =>
  usePlayback.setState({ open: false, playing: false, shown: undefined });
