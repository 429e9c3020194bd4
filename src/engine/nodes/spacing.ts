import { InputError } from '../errors';
import type { Field } from '../expression/field';
import type { Domain } from '../geometry/domain';
import type { Vec3 } from '../geometry/vector';
import { formatNumber, formatPoint } from '../text';

/** The typical distance between neighbouring nodes. */
export interface Spacing {
  /** Always positive: any other value is refused. Ask only inside the domain or on its boundary. */
  at(x: number, y: number, z: number): number;
  /** The value, if it is the same everywhere. */
  constant?: number;
}

export function badSpacing(value: number, point: Vec3, dimension: number): InputError {
  return new InputError(
    `Spacing is ${formatNumber(value)} at ${formatPoint(point, dimension)}. It must be positive throughout the domain.`,
    { path: 'nodes.spacing', marks: [...point] },
  );
}

export function uniformSpacing(value: number): Spacing {
  return { at: () => value, constant: value };
}

/** A spacing from an expression, in which `d` is the distance to the boundary. */
export function spacingOf(field: Field, domain: Domain): Spacing {
  if (field.constant !== undefined && field.constant > 0 && field.constant < Infinity)
    return uniformSpacing(field.constant);
  const usesDistance = field.uses('d');
  return {
    at(x, y, z) {
      if (usesDistance) field.set('d', domain.distance(x, y, z));
      const value = field.at(x, y, z);
      if (value > 0 && value < Infinity) return value;
      throw badSpacing(value, [x, y, z], domain.dimension);
    },
  };
}

export function scaledSpacing(spacing: Spacing, factor: number): Spacing {
  return spacing.constant
    ? uniformSpacing(factor * spacing.constant)
    : { at: (x, y, z) => factor * spacing.at(x, y, z) };
}
