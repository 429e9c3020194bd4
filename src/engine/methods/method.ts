import type { Experiment } from '../experiment';
import type { Field } from '../expression/field';
import type { SparseMatrix } from '../linalg/sparse';
import type { NodePlacer } from '../nodes/placer';
import type { Options, Part, Section, Values } from '../options';
import type { Stages } from '../pipeline/stages';
import type { Setting, Solution } from '../problems/problem';
import type { StencilRequest } from '../stencils/nearest';
import type { SelectionSettings } from '../stencils/select';
import type { Basis } from './basis';
import type { BOUNDARY_OPTIONS } from './boundary-options';
import type { Formula } from './formulas';
import type { OperatorName } from './operators';

export interface OperatorRequest extends StencilRequest {
  /** Names this request in the cache. Each use within a problem needs its own. */
  slot: string;
  operators: readonly OperatorName[];
  /** The ghost of each centre among the sources, or −1. */
  ghostOf?: Int32Array;
}

export interface MethodSettings {
  type: Method;
  basis: Basis;
  stencilSize: number;
  selection: SelectionSettings;
  /** Present when the method or the selection gives weights without the kernel. */
  formula?: Formula;
  boundary: Values<typeof BOUNDARY_OPTIONS>;
  /** The options of the type. */
  values: Values<Options>;
}

/** Δu ≈ matrices[0] · u + hermite · Δu, where the last Δu is taken at the rows that were asked for. */
export interface CompactOperators {
  matrices: SparseMatrix[];
  hermite?: SparseMatrix;
}

/** A way to turn differential operators into sparse matrices. */
export interface Method extends Part {
  /** Why it cannot solve the problem with this id, if it cannot. A problem's own `suits` comes first. */
  refuses?(problem: string, experiment: Experiment): string | undefined;
  /** Keys of `method` that suit it better than the general defaults and the problem's. */
  defaults?(dimension: number): Section;
  /** General keys of `method` that it does not read, and that the form leaves out. */
  ignores?: readonly string[];
  /** The node count of a scene that gives neither a count nor a spacing, if the usual one is too large. */
  defaultCount?: number;
  /** About how many entries a row has, if not `stencilSize`. It throws if there are too many nodes for the method. */
  rowSize?(settings: MethodSettings, nodes: number): number;
  /** For a method that uses no kernel. */
  formula?(values: Values<Options>): Formula;
  placeNodes?: NodePlacer;
  /** For a method that solves −Δu = f by a system of its own, and no other equation. */
  poisson?(setting: Setting, source: Field, exact?: Field): Promise<Solution>;
  /** One matrix per operator, from values at the sources to values at the centres. Rows not asked for are empty. */
  operators(request: OperatorRequest, settings: MethodSettings, stages: Stages): Promise<SparseMatrix[]>;
  /** The Laplacian, for a method that can use its known values at other nodes. */
  compact?(request: OperatorRequest, settings: MethodSettings, stages: Stages): Promise<CompactOperators>;
}
