import { InputError } from '../errors';
import type { Domain } from '../geometry/domain';
import { diagonalOf, type Vec3 } from '../geometry/vector';
import { formatNumber, formatPoint } from '../text';

/** The typical distance between neighbouring nodes. */
export interface Spacing {
  /** Always positive: any other value is refused. Ask only inside the domain or on its boundary. */
  at(x: number, y: number, z: number): number;
  /** The value, if it is the same everywhere. */
  constant?: number;
}

/** A ball in which the spacing has detail that coarse sampling would step over. */
export interface Focus {
  point: Vec3;
  radius: number;
}

/** A spacing, or a factor on one, that knows where to look closely. */
export interface Source extends Spacing {
  foci: Focus[];
}

/** The strongest grading that is accepted. Beyond it the spacing is taken to vanish. */
export const MAX_GRADING = 1e6;

export function badSpacing(value: number, point: Vec3, dimension: number): InputError {
  return new InputError(
    `Spacing is ${formatNumber(value)} at ${formatPoint(point, dimension)}. It must be positive throughout the domain.`,
    { path: 'nodes.spacing', marks: [...point] },
  );
}

export function vanishingSpacing(point: Vec3, { dimension, bounds }: Domain): InputError {
  const site = point.map((value) => (Math.abs(value) < 1e-7 * diagonalOf(bounds) ? 0 : value));
  return new InputError(
    `Spacing falls to 0 at ${formatPoint(site, dimension)}, or below ${formatNumber(1 / MAX_GRADING)} of its greatest value. It must be positive throughout the domain: add a small constant.`,
    { path: 'nodes.spacing', marks: site },
  );
}

export function uniformSpacing(value: number): Spacing {
  return { at: () => value, constant: value };
}

export function scaledSpacing(spacing: Spacing, factor: number): Spacing {
  return spacing.constant
    ? uniformSpacing(factor * spacing.constant)
    : { at: (x, y, z) => factor * spacing.at(x, y, z) };
}
