import { unfitted } from '../unfitted/method';
import type { Method } from './method';
import { rbfFd } from './rbf-fd';
import { wls } from './wls';

/** The first is the default. */
export const METHODS: readonly Method[] = [rbfFd, wls, unfitted];
