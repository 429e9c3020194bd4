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
  job: Job;
}

export interface Generator<Os extends Options = Options> extends Part<Os> {
  /** Nodes per s^D of volume, and what the boundary adds per s^(D−1) of its measure. They predict the count. */
  density: Readonly<Record<Dimension, { volume: number; boundary: number }>>;
  generate(input: GeneratorInput, values: Values<Os>): Promise<RawNodes>;
}

export function defineGenerator<const Os extends Options>(generator: Generator<Os>): Generator {
  return generator as unknown as Generator;
}
