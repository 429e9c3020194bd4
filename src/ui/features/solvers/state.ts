import { create } from 'zustand';
import type { LevelPicture } from '../../../../workers/queries/solver-levels';
import type { Vec3 } from '../../../engine/geometry/vector';
import type { Multicloud } from '../../../engine/linalg/views/subject';
import { useLab } from '../../state/lab';

interface SolverViews {
  method: Multicloud;
  /** Where the user clicked to see a row of the restriction. */
  point?: Vec3;
  /** What the drawer of levels has for the overlay to draw. */
  picture?: LevelPicture;
}

export const useSolverViews = create<SolverViews>(() => ({ method: 'srmc' }));

/** Changes whenever the worker has a new system to study. */
export const useSystem = (): unknown => useLab((state) => state.solved);
