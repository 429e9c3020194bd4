// The types of the package, which the build copies as they are. They import nothing.

/** A number, or an expression such as `"sin(k*pi*x)"`. */
export type Quantity = number | string;

/** The keys of each section are listed in the manual and in `meshless-lab/scene.schema.json`. */
export type Section = Readonly<Record<string, unknown>>;

export interface Shape extends Section {
  type: string;
  name?: string;
  shapes?: readonly Shape[];
}

export interface Parameter {
  value: number;
  min?: number;
  max?: number;
  step?: number;
  label?: string;
}

export interface BoundaryRule {
  on?: string | readonly string[];
  where?: Quantity;
  type?: string;
  a?: Quantity;
  b?: Quantity;
  value?: Quantity | readonly Quantity[];
  [key: string]: unknown;
}

/** The content of a scene file. Here `format` and `version` may be left out. */
export interface Scene {
  format?: string;
  version?: number;
  title?: string;
  parameters?: Readonly<Record<string, Parameter | number>>;
  domain: Shape;
  nodes?: Section;
  method?: Section;
  problem?: Section;
  boundary?: readonly BoundaryRule[];
  solver?: Section;
  [key: string]: unknown;
}

export interface SolveOptions {
  /** New values for parameters of the scene. */
  parameters?: Readonly<Record<string, number>>;
  /** By default, one per core. The result does not depend on it. */
  threads?: number;
  /** Where the files that the scene names are. By default, the working directory. */
  folder?: string;
  /** Stops the run, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  onProgress?(progress: { stage: string; fraction: number }): void;
}

/** What `meshless-lab solve --json` prints, with the nodes and the fields. */
export interface Solution {
  /** How many there are. */
  nodes: number;
  dimension: number;
  iterations: number;
  /** Null when no exact solution is known. */
  error: { max: number; rms: number } | null;
  quantities: Record<string, number>;
  seconds: Record<'nodes' | 'stencils' | 'weights' | 'solve' | 'total', number>;
  warnings: string[];
  /** x, y, z of each node. In 2D, z is 0. */
  positions: Float64Array;
  /** The numbers of the nodes that lie on the boundary. */
  boundary: Int32Array;
  /** One value per node. A problem in time gives its last moment. */
  fields: Record<string, Float64Array>;
}

export interface Stencil {
  /** Points in 1D to 3D. In 1D a point may be a bare number. */
  nodes: readonly (number | readonly number[])[];
  /** By default, the first node. */
  center?: number | readonly number[];
  /** Such as `value`, `dx`, `dxy`, `laplacian` or `biharmonic`. */
  operator: string;
  /** As in a scene. */
  method?: Section;
}

export interface Weights {
  /** In the order of the nodes. */
  weights: number[];
  condition: number;
  warning?: string;
}

/** The input is refused. `details.path` names the key at fault. */
export declare class InputError extends Error {
  readonly details: { path?: string };
  constructor(message: string);
}

/** The input was accepted but the computation failed. */
export declare class ComputationError extends Error {
  readonly details: { path?: string };
  constructor(message: string);
}

/** Runs a scene to its end. */
export declare function solve(scene: Scene, options?: SolveOptions): Promise<Solution>;

/** The weights of one stencil. */
export declare function weights(stencil: Stencil): Weights;

/** A copy of the scene of a preset, such as `plate-convergence`. */
export declare function preset(id: string): Scene;
