import { unfitted } from '../unfitted/method';
import type { Method } from './method';
import { compactPu, directPu, globalCollocation, rbfHfd, rbfPum } from './patch-methods';
import { rbfFd } from './rbf-fd';
import { wls } from './wls';

/** The first is the default. */
export const METHODS: readonly Method[] = [
  rbfFd,
  wls,
  rbfPum,
  directPu,
  compactPu,
  rbfHfd,
  globalCollocation,
  unfitted,
];
