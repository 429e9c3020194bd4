import { InputError } from '../errors';
import type { Shape } from '../experiment';
import type { Scope } from '../expression/field';
import { readOptions, type Options, type Values } from '../options';
import { cross, dot, plus, times, unit, vec3, type Vec3 } from './vector';

/** Keys that every shape accepts. A point p goes to translate + rotate(scale · p). */
export const TRANSFORM_OPTIONS = {
  translate: { kind: 'point', lengths: [2, 3], label: 'Move', help: 'Applied after scaling and rotating.' },
  rotate: {
    kind: 'point',
    lengths: [1, 3],
    label: 'Rotate',
    help: 'Degrees anticlockwise about the origin. Three angles turn about x, then y, then z.',
  },
  scale: {
    kind: 'point',
    lengths: [1, 2, 3],
    label: 'Scale',
    help: 'One factor, or one per axis, about the origin.',
  },
} as const satisfies Options;

/** An affine map: the images of the three unit vectors, and of the origin. */
export class Transform {
  static readonly IDENTITY = new Transform(
    [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ],
    [0, 0, 0],
  );
  readonly determinant: number;
  /** The rows of the inverse. */
  private readonly dual: readonly Vec3[];

  constructor(
    readonly axes: readonly Vec3[],
    readonly origin: Vec3,
  ) {
    const [a, b, c] = axes;
    this.determinant = dot(a, cross(b, c));
    this.dual = [cross(b, c), cross(c, a), cross(a, b)].map((row) => times(row, 1 / this.determinant));
  }

  vector([x, y, z]: Vec3): Vec3 {
    const [a, b, c] = this.axes;
    return [a[0] * x + b[0] * y + c[0] * z, a[1] * x + b[1] * y + c[1] * z, a[2] * x + b[2] * y + c[2] * z];
  }

  point(p: Vec3): Vec3 {
    return plus(this.origin, this.vector(p));
  }

  normal([x, y, z]: Vec3): Vec3 {
    const [a, b, c] = this.dual;
    return unit(plus(plus(times(a, x), b, y), c, z));
  }

  inversePoint(p: Vec3): Vec3 {
    const offset = plus(p, this.origin, -1);
    return [dot(this.dual[0], offset), dot(this.dual[1], offset), dot(this.dual[2], offset)];
  }

  /** The factor by which it multiplies every length, if there is one. */
  get similarity(): number | undefined {
    const { axes } = this;
    const square = dot(axes[0], axes[0]);
    const uniform = axes.every((a, i) =>
      axes.every((b, j) => Math.abs(dot(a, b) - (i === j ? square : 0)) <= 1e-14 * square),
    );
    return uniform ? Math.sqrt(square) : undefined;
  }

  /** The map that applies `inner` first. */
  after(inner: Transform): Transform {
    if (inner === Transform.IDENTITY) return this;
    return new Transform(
      inner.axes.map((axis) => this.vector(axis)),
      this.point(inner.origin),
    );
  }
}

function turn(v: Vec3, axis: number, degrees: number): Vec3 {
  // Quarter turns are exact, so that a turned box keeps its faces on the coordinate planes.
  const exact = (value: number): number => (degrees % 90 === 0 ? Math.round(value) : value);
  const [cos, sin] = [exact(Math.cos((degrees * Math.PI) / 180)), exact(Math.sin((degrees * Math.PI) / 180))];
  const [i, j] = [(axis + 1) % 3, (axis + 2) % 3];
  const out = [...v];
  out[i] = cos * v[i] - sin * v[j];
  out[j] = sin * v[i] + cos * v[j];
  return vec3(out);
}

export function transformOf(
  { translate, rotate, scale }: Partial<Values<typeof TRANSFORM_OPTIONS>>,
  path: string,
): Transform {
  if (!translate && !rotate && !scale) return Transform.IDENTITY;
  if (scale?.includes(0)) throw new InputError('A scale factor must not be 0.', { path: `${path}.scale` });
  const angles = rotate?.length === 3 ? rotate : [0, 0, rotate?.[0] ?? 0];
  const axes = Transform.IDENTITY.axes.map((axis, index) => {
    const scaled = times(axis, scale?.[scale.length === 1 ? 0 : index] ?? 1);
    return angles.reduce((v, degrees, about) => turn(v, about, degrees), scaled);
  });
  return new Transform(axes, vec3(translate ?? [0, 0, 0]));
}

/** A shape's own transform, with three numbers for each key. */
export function poseOf(
  shape: Shape,
  scope: Scope,
): { translate: Vec3; rotate: Vec3; scale: Vec3; transform: Transform } {
  const values = readOptions(TRANSFORM_OPTIONS, shape, scope, 'domain');
  const { translate = [0], rotate = [0], scale = [1] } = values;
  return {
    translate: vec3(translate),
    rotate: rotate.length === 3 ? vec3(rotate) : [0, 0, rotate[0]],
    scale: scale.length === 1 ? [scale[0], scale[0], scale[0]] : [scale[0], scale[1], scale[2] ?? 1],
    transform: transformOf(values, 'domain'),
  };
}
