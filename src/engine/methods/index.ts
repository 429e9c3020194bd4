import type { Method } from './method';
import { rbfFd } from './rbf-fd';

/** The first is the default. */
export const METHODS: readonly Method[] = [rbfFd];
