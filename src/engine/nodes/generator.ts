import type { Domain } from '../geometry/domain';
import type { Dimension } from '../geometry/facets';
import type { Job } from '../job';
import type { Options, Part, Values } from '../options';
import type { Random } from '../random';
import type { RawNodes } from './node-set';
import type { Spacing } from './spacing';

export interface GeneratorInput {
  domain: Domain;
  spacing: Spacing;
  random: Random;
  /** About how many nodes there will be, for reporting progress. */
  expected: number;
  /** The count was missed, so a rigid pattern may be stretched or moved a little to make it vary more finely. */
  pliant?: boolean;
  /** Hears of each box of a tree as it is filled: its least corner, its side, and the number of nodes so far. */
  onBox?: (x: number, y: number, z: number, side: number, placed: number) => void;
  job: Job;
}

export interface Generator<Os extends Options = Options> extends Part<Os> {
  /** Nodes per s^D of volume, and what the boundary adds per s^(D−1) of its measure. They predict the count. */
  density: Readonly<Record<Dimension, { volume: number; boundary: number }>>;
  /** It cannot follow a spacing that varies, and is always given a constant one. */
  uniform?: true;
  /** It works in 2D only. */
  planar?: true;
  /** The nodes come in the order of their making, those of the boundary first. */
  generate(input: GeneratorInput, values: Values<Os>): Promise<RawNodes>;
}

export function defineGenerator<const Os extends Options>(generator: Generator<Os>): Generator {
  return generator as unknown as Generator;
}
