import { halves, type Triangle } from '../clip';
import { boundsOf, cross, distance, dot, minus, mix, unit, type Vec3 } from '../vector';

export type Segment = readonly [Vec3, Vec3];

interface Plane {
  origin: Vec3;
  normal: Vec3;
}

/** Heights above a plane. Those within the tolerance are exactly 0. */
function heights(points: readonly Vec3[], { origin, normal }: Plane, tolerance: number): number[] {
  return points.map((point) => {
    const height = dot(minus(point, origin), normal);
    return Math.abs(height) <= tolerance ? 0 : height;
  });
}

/** The part of a segment where its heights, given at the ends, are not negative. */
function upperPart([a, b]: Segment, [from, to]: number[]): Segment | undefined {
  if (from >= 0 && to >= 0) return [a, b];
  if (from <= 0 && to <= 0) return undefined;
  const crossing = mix(a, b, from / (from - to));
  return from > 0 ? [a, crossing] : [crossing, b];
}

const planeAlong = ([a, b]: Segment, normal: Vec3): Plane => ({
  origin: a,
  normal: unit(cross(normal, minus(b, a))),
});

/** A triangle that others cut. */
export class CutTriangle {
  readonly cuts: Segment[] = [];
  private sides: Plane[] | undefined;

  constructor(
    private readonly corners: Triangle,
    private readonly normal: Vec3,
    private readonly tolerance: number,
  ) {}

  /** Records where another triangle passes through this one. False if it stays to one side of this one's plane. */
  meet(other: Triangle): boolean {
    const { corners, normal, tolerance } = this;
    const height = heights(other, { origin: corners[0], normal }, tolerance);
    if (height.every((h) => h > 0) || height.every((h) => h < 0)) return false;
    // The rim of a coplanar region is cut by the triangles that leave the plane there.
    const [below, above] = halves(other, height);
    const [from, to, third] = below.filter((point) => above.includes(point));
    if (!to || third) return true;
    this.sides ??= corners.map((corner, k) => planeAlong([corner, corners[(k + 1) % 3]], normal));
    let cut: Segment | undefined = [from, to];
    for (const side of this.sides) cut &&= upperPart(cut, heights(cut, side, tolerance));
    if (cut && distance(...cut) > 2 * tolerance) this.cuts.push(cut);
    return true;
  }

  /** Convex polygons that cover the triangle and that no cut passes through. */
  pieces(): (readonly Vec3[])[] {
    const { tolerance } = this;
    const pieces: (readonly Vec3[])[] = [];
    const pending = [{ polygon: this.corners as readonly Vec3[], cuts: this.cuts, halve: true }];
    for (let cell = pending.pop(); cell; cell = pending.pop()) {
      const { polygon, cuts } = cell;
      if (cuts.length === 0) {
        pieces.push(polygon);
        continue;
      }
      // Halving a crowded cell first keeps each cut from running on across the whole triangle.
      const across = cell.halve && cuts.length > 6 ? this.halving(polygon) : undefined;
      const chosen = across ? undefined : cuts[cuts.length >> 1];
      const plane = across ?? planeAlong(cuts[cuts.length >> 1], this.normal);
      const height = heights(polygon, plane, tolerance);
      halves(polygon, height).forEach((half, upper) => {
        const sign = 2 * upper - 1;
        if (!height.some((h) => sign * h > 0)) return;
        const within = cuts.flatMap((cut) => {
          const ends = heights(cut, plane, tolerance).map((h) => sign * h);
          const part = cut !== chosen && ends.some((h) => h > 0) && upperPart(cut, ends);
          return part && distance(...part) > tolerance ? [part] : [];
        });
        pending.push({ polygon: half, cuts: within, halve: !across || within.length < cuts.length });
      });
    }
    return pieces;
  }

  private halving(polygon: readonly Vec3[]): Plane {
    const { min, max } = boundsOf(polygon.flat());
    const sizes = minus(max, min);
    const axis = sizes.indexOf(Math.max(...sizes));
    return { origin: mix(min, max, 0.5), normal: [+(axis === 0), +(axis === 1), +(axis === 2)] };
  }
}
