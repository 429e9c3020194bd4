import {
  boundsOf,
  centerOf,
  distance,
  dot,
  minus,
  plus,
  times,
  vec3,
  type Vec2,
  type Vec3,
} from '../../../engine/geometry/vector';
import type { Specimen, Window } from '../../../engine/microscope/specimen';

/** The ball of space that is in view. */
export interface Frame {
  middle: Vec3;
  radius: number;
}

/** How a 3D stencil is turned, in radians. */
export interface Turn {
  yaw: number;
  pitch: number;
}

export function frameOf({ nodes, center, spacing }: Specimen): Frame {
  const points = [...nodes, center].map(vec3);
  const around = (middle: Vec3): Frame => ({
    middle,
    radius: Math.max(...points.map((point) => distance(point, middle))),
  });
  const [centred, tight] = [around(vec3(center)), around(centerOf(boundsOf(points.flat())))];
  const { middle, radius } = centred.radius < 1.2 * tight.radius ? centred : tight;
  return { middle, radius: 1.1 * radius + 0.3 * spacing };
}

/** An orthographic view of a frame, which fills a disc of `radius` pixels about `middle`. */
export class Lens {
  /** Pixels per unit of length. */
  readonly scale: number;
  private readonly right: Vec3;
  private readonly up: Vec3;
  private readonly towards: Vec3;

  constructor(
    readonly frame: Frame,
    readonly dimension: number,
    { yaw, pitch }: Turn,
    readonly middle: Vec2,
    readonly radius: number,
  ) {
    this.scale = radius / frame.radius;
    const [c, s, level, lift] = [Math.cos(yaw), Math.sin(yaw), Math.cos(pitch), Math.sin(pitch)];
    const solid = dimension === 3;
    this.right = solid ? [c, s, 0] : [1, 0, 0];
    this.up = solid ? [-s * lift, c * lift, level] : [0, 1, 0];
    this.towards = solid ? [s * level, -c * level, lift] : [0, 0, 1];
  }

  toScreen(point: readonly number[]): Vec2 {
    const offset = minus(vec3(point), this.frame.middle);
    return [
      this.middle[0] + this.scale * dot(offset, this.right),
      this.middle[1] - this.scale * dot(offset, this.up),
    ];
  }

  /** From −1 at the back of the frame to 1 at its front. */
  depth(point: readonly number[]): number {
    return dot(minus(vec3(point), this.frame.middle), this.towards) / this.frame.radius;
  }

  /** The point at a pixel that is as deep as another point. */
  pointAt([x, y]: Vec2, level: readonly number[]): number[] {
    const [fromX, fromY] = this.toScreen(level);
    const moved = plus(
      plus(vec3(level), this.right, (x - fromX) / this.scale),
      this.up,
      (fromY - y) / this.scale,
    );
    return moved.slice(0, this.dimension);
  }

  /** The plane through a centre that faces the viewer. */
  window(center: readonly number[]): Window {
    const offset = minus(this.frame.middle, vec3(center));
    return {
      middle: plus(offset, this.towards, -dot(offset, this.towards)),
      across: times(this.right, this.frame.radius),
      up: times(this.up, this.frame.radius),
    };
  }
}
