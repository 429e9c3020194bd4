/** Chains that meet at their ends, seen as a plane graph. Half-edge 2k runs along chain k and 2k + 1 against it. */
import { Groups } from '../../engine/arrays';
import { minus, type Vec3 } from '../../engine/geometry/vector';
import { pointsOf, reversed, signedArea, type Chain } from './pieces';

export interface Face {
  /** In order, with the face on their left. */
  halves: number[];
  points: Vec3[];
  area: number;
  /** Numbers the connected part of the network. */
  component: number;
  /** It runs round the outside of its component. */
  outer: boolean;
}

export class Network {
  /** The half-edges that leave each joint. */
  private readonly leaving: Set<number>[] = [];
  private readonly polygons: Vec3[][];

  /** `jointOf` gives the joint at the start of each half-edge. */
  constructor(
    private readonly chains: readonly Chain[],
    private readonly jointOf: ArrayLike<number>,
  ) {
    this.polygons = chains.map(pointsOf);
    for (let half = 0; half < jointOf.length; half++) (this.leaving[jointOf[half]] ??= new Set()).add(half);
  }

  get branches(): boolean {
    return this.leaving.some((halves) => halves.size > 2);
  }

  chainOf(halves: readonly number[]): Chain {
    return halves.flatMap((half) => (half % 2 ? reversed(this.chains[half >> 1]) : this.chains[half >> 1]));
  }

  private pointsAlong(half: number): Vec3[] {
    return half % 2 ? this.polygons[half >> 1].toReversed() : this.polygons[half >> 1];
  }

  remove(half: number): void {
    for (const side of [half, half ^ 1]) this.leaving[this.jointOf[side]].delete(side);
  }

  /** Removes whatever hangs by a loose end, and returns it as runs of half-edges. */
  prune(): number[][] {
    const runs: number[][] = [];
    this.leaving.forEach((start) => {
      const run: number[] = [];
      for (let halves = start; halves.size === 1;) {
        const [half] = halves;
        run.push(half);
        this.remove(half);
        halves = this.leaving[this.jointOf[half ^ 1]];
      }
      if (run.length > 0) runs.push(run);
    });
    return runs;
  }

  /** On arriving at a joint, a face's boundary takes the next half-edge clockwise. */
  private successors(): Map<number, number> {
    const heading = (half: number): number => {
      const [start, next] = this.pointsAlong(half);
      const [dx, dy] = minus(next, start);
      return Math.atan2(dy, dx);
    };
    const next = new Map<number, number>();
    this.leaving.forEach((halves) => {
      const fan = [...halves];
      if (fan.length > 2) fan.sort((a, b) => heading(a) - heading(b));
      fan.forEach((half, k) => next.set(half ^ 1, fan[(k || fan.length) - 1]));
    });
    return next;
  }

  faces(): Face[] {
    const next = this.successors();
    const components = new Groups(this.leaving.length);
    for (const half of next.keys()) components.join(this.jointOf[half], this.jointOf[half ^ 1]);
    const faces: Face[] = [];
    const outermost = new Map<number, Face>();
    for (const first of [...next.keys()].sort((a, b) => a - b)) {
      const halves: number[] = [];
      for (let half = first, after; (after = next.get(half)) !== undefined; half = after) {
        halves.push(half);
        next.delete(half);
      }
      if (halves.length === 0) continue;
      const points = halves.flatMap((half) => this.pointsAlong(half).slice(0, -1));
      const component = components.find(this.jointOf[first]);
      const face = { halves, points, area: signedArea(points), component, outer: false };
      faces.push(face);
      if (!(face.area >= (outermost.get(component)?.area ?? NaN))) outermost.set(component, face);
    }
    for (const face of outermost.values()) face.outer = true;
    return faces;
  }
}
