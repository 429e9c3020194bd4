import { gaussian } from './gaussian';
import type { Kernel } from './kernel';
import { matern } from './matern';
import { inverseMultiquadric, multiquadric } from './multiquadric';
import { phs } from './phs';
import { wendland } from './wendland';

/** The first is the default. */
export const KERNELS: readonly Kernel[] = [
  phs,
  gaussian,
  multiquadric,
  inverseMultiquadric,
  matern,
  wendland,
];
