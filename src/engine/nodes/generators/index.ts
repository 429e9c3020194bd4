import type { Generator } from '../generator';
import { advancingFront } from './advancing-front';

/** The first is the default. */
export const GENERATORS: readonly Generator[] = [advancingFront];
