import type { Section } from '../options';

export interface TestFunction {
  /** An expression in x, y and z on which errors are measured. */
  test: string;
  /** The other names that it may use. */
  parameters?: Readonly<Record<string, number>>;
}

/** What the microscope looks at. It is plain data, edited by the page. */
export interface Specimen extends TestFunction {
  nodes: number[][];
  center: number[];
  operator: string;
  method: Section;
  /** The length that `shape` and wave numbers refer to. It stays put while nodes are dragged. */
  spacing: number;
}

/** A square through the centre of a stencil, or in 1D a segment, on which a function is drawn. */
export interface Window {
  /** From the stencil's centre to the middle of the square. */
  middle: readonly [number, number, number];
  /** From its middle to its right edge, and to its top edge. */
  across: readonly [number, number, number];
  up: readonly [number, number, number];
}
