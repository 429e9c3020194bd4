import type { Domain } from '../geometry/domain';
import type { Options, Values } from '../options';
import type { Stages } from '../pipeline/stages';
import type { GeneratedNodes } from './generate';
import type { NodePlan } from './plan';
import type { NodeSettings } from './settings';

export interface Placing {
  stages: Stages;
  domain: Domain;
  /** Without the edits, which are applied afterwards. */
  settings: NodeSettings;
  plan: NodePlan;
}

/** A method's or a problem's own way to place the nodes, given its options. Undefined leaves them to the generator. */
export type NodePlacer<Os extends Options = Options> = (
  placing: Placing,
  values: Values<Os>,
) => Promise<GeneratedNodes | undefined>;
