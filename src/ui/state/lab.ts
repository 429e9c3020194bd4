import { create } from 'zustand';
import type { Notice } from '../../engine/errors';
import type { Cut, FieldPicture, Geometry } from '../../engine/picture/picture';
import type { Progress } from '../../engine/pipeline/stages';
import type { Summary } from '../../engine/pipeline/summary';
import type { Solved } from '../../engine/session/session';
import { isUnder } from '../../scene/key-paths';

/** What the engine has made of the scene. Typed arrays are held by reference and handed straight to the viewer. */
export interface LabState {
  status: 'working' | 'done' | 'error';
  progress?: Progress;
  /** Further solves that the scene asks for are under way, although its picture is there. */
  sampling?: boolean;
  /** The predicted node count of the latest run. */
  expected?: number;
  /** The last good run, and its picture. */
  solved?: Solved;
  /** The numbers of the frame on screen, while it is later than `solved`. */
  summary?: Summary;
  geometry?: Geometry;
  fields: readonly FieldPicture[];
  cut?: Cut;
  /** The value of `opened` in the interface's state when that run began. */
  opened: number;
  /** The nodes of a large run that is still being solved. */
  coming?: Geometry;
  error?: Notice;
  /** Why the scene is not being solved, although it has no error. */
  halted?: 'cancelled' | 'too-large';
}

export const useLab = create<LabState>(() => ({ status: 'working', fields: [], opened: -1 }));

/** The picture no longer shows the scene, and no newer one is on its way. */
export const isOutOfDate = ({ error, halted }: LabState): boolean =>
  error !== undefined || halted !== undefined;

/** The error whose cause is this scene key or lies under it. */
export const useErrorAt = (path: string): Notice | undefined =>
  useLab(({ error }) => (isUnder(error?.path, path) ? error : undefined));

export const useDimension = (): 2 | 3 => useLab((state) => state.geometry?.dimension ?? 2);

export const useSummary = (): Summary | undefined =>
  useLab((state) => state.summary ?? state.solved?.summary);
