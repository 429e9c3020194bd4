import type { Scope } from '../expression/field';
import type { Domain } from '../geometry/domain';
import type { SolveReport, SolverSettings } from '../linalg/linear-solver';
import type { SparseMatrix } from '../linalg/sparse';
import type { MethodSettings } from '../methods/method';
import type { MethodNeeds } from '../methods/suitability';
import type { NodeSet } from '../nodes/node-set';
import type { NodePlacer } from '../nodes/placer';
import type { Options, Part, Section, Values } from '../options';
import type { Stages } from '../pipeline/stages';
import type { Cloud } from '../stencils/cloud';
import type { Evolution } from '../time/evolution';
import type { Layout } from './boundary/layout';
import type { Rule } from './boundary/rules';

/** What every problem is given. */
export interface Setting {
  stages: Stages;
  domain: Domain;
  nodes: NodeSet;
  /** The nodes, ready for stencils. */
  cloud: Cloud;
  /** They end with one that matches everywhere. */
  rules: readonly Rule[];
  method: MethodSettings;
  solver: SolverSettings;
  /** For reading further rules or expressions: the parameters, and the names of all shapes and booleans. */
  scope: Scope;
  shapeNames: readonly string[];
}

export interface NodalField {
  /** Its column in exported tables. */
  name: string;
  label: string;
  /** One per node. */
  values: Float64Array;
  /** Zero is special, so it is drawn with a colour map centred there. */
  signed?: boolean;
  /** Shown in the page but left out of exported tables. */
  derived?: boolean;
  /** Its negative would do as well, as for a mode. */
  upToSign?: boolean;
  /** What the colours span, where the extremes at a singular corner would hide the rest. */
  range?: [number, number];
}

/** Weights that the inspector shows for a clicked node, if the node's row is not empty. */
export interface InspectedOperator {
  tex: string;
  /** From the points of `sources` to the nodes. */
  matrix: SparseMatrix;
  sources: Cloud;
}

/** Linear equations as they were solved, for export. */
export interface AssembledSystem {
  matrix: SparseMatrix;
  right?: Float64Array;
  /** The place of each unknown, as x, y, z triples. */
  positions: Float64Array;
  /** Sentences that say what the rows and the unknowns are. */
  notes: string[];
}

export interface Solution {
  fields: NodalField[];
  /** Against the exact solution, over the nodes. */
  error?: { max: number; rms: number };
  quantities: Record<string, number>;
  report?: SolveReport;
  operators: InspectedOperator[];
  /** x, y, z triples. */
  ghosts?: Float64Array;
  /** The number of the rule that holds at each node; −1 inside. */
  ruleOf: Int32Array;
  /** A time-dependent problem returns its first moment, with the means to go on from there. */
  evolution?: Evolution;
  /** A steady problem's matrix: minus the operator in the rows of the PDE, and the conditions in the rest. `note` says if it is only a part. */
  steady?: { layout: Layout; assemble(): SparseMatrix; note?: string };
  /** The whole system with its right side. Without it, the matrix of `steady` or `evolution` is exported alone. */
  system?(): AssembledSystem | Promise<AssembledSystem>;
  /** What the problem's own questions need. It stays in the worker. */
  details?: unknown;
}

/** A kind of boundary condition, as a problem offers it. */
export interface ConditionType {
  label: string;
  /** TeX for the left side of the condition. */
  tex: string;
  /** The keys of a rule that it reads, besides `on` and `where`. */
  keys: readonly ('a' | 'b' | 'value')[];
  /** Its value has one entry per axis. */
  vector?: boolean;
  /** What its value is called, and what holds when it is left empty, if that is not 0. */
  value?: { label: string; fallback?: number };
}

/** The light half of a problem, which the schema and the forms read. The solver itself loads on demand. */
export interface Problem<Os extends Options = Options> extends Part<Os>, MethodNeeds {
  /** Its place in the list of equations. */
  rank: number;
  /** TeX. */
  equation: string;
  /** By `type`. The first is the default, and where no rule matches it holds with no value. */
  conditions: Readonly<Record<string, ConditionType>>;
  /** It can also be posed on a closed surface. */
  onSurfaces?: true;
  /** Keys of `method` that suit it better than the general defaults. */
  methodDefaults?(dimension: number): Section;
  placeNodes?: NodePlacer<Os>;
  load(): Promise<{ solve(setting: Setting, values: Values<Os>): Promise<Solution> }>;
}

export function defineProblem<const Os extends Options>(problem: Problem<Os>): Problem {
  return problem as unknown as Problem;
}
