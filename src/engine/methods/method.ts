import type { SparseMatrix } from '../linalg/sparse';
import type { NodePlacer } from '../nodes/placer';
import type { Options, Part, Values } from '../options';
import type { Stages } from '../pipeline/stages';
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

/** A way to turn differential operators into sparse matrices. */
export interface Method extends Part {
  /** For a method that uses no kernel. */
  formula?(values: Values<Options>): Formula;
  placeNodes?: NodePlacer;
  /** One matrix per operator, from values at the sources to values at the centres. Rows not asked for are empty. */
  operators(request: OperatorRequest, settings: MethodSettings, stages: Stages): Promise<SparseMatrix[]>;
}
