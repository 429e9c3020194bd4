import type { Quantity, Scope } from './expression/field';
import type { Section } from './options';

export interface Parameter {
  value: number;
  min?: number;
  max?: number;
  step?: number;
  label?: string;
}

/** One node of the domain's tree: a primitive with its options, or a boolean of `shapes`. */
export interface Shape extends Section {
  type: string;
  name?: string;
  shapes?: readonly Shape[];
}

export interface BoundaryRule {
  /** Names of shapes or of their faces. */
  on?: string | readonly string[];
  /** A condition on the position and the normal. */
  where?: Quantity;
  type?: string;
  a?: Quantity;
  b?: Quantity;
  value?: Quantity | readonly Quantity[];
}

/** The part of a validated scene that the engine reads. Keys that were left out are still absent. */
export interface Experiment {
  parameters?: Readonly<Record<string, Parameter | number>>;
  domain: Shape;
  /** The problem is posed on the surface of the domain, and not inside it. */
  surface?: boolean;
  nodes?: Section;
  method?: Section;
  problem?: Section;
  boundary?: readonly BoundaryRule[];
  solver?: Section;
  uncertainty?: Section;
}

export function scopeOf({ parameters = {} }: Pick<Experiment, 'parameters'>): Scope {
  return new Map(
    Object.entries(parameters).map(([name, given]) => [
      name,
      typeof given === 'number' ? given : given.value,
    ]),
  );
}
