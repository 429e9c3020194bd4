import type { Generator } from '../generator';
import { advancingFront } from './advancing-front';
import { ditheredTree } from './dithered-tree';
import { grid } from './grid';
import { halton } from './halton';
import { hexagonal } from './hexagonal';
import { poissonDisc } from './poisson-disc';
import { randomPoints } from './random';
import { verticalStrips } from './vertical-strips';

/** The first is the default. */
export const GENERATORS: readonly Generator[] = [
  advancingFront,
  ditheredTree,
  verticalStrips,
  poissonDisc,
  halton,
  grid,
  hexagonal,
  randomPoints,
];
