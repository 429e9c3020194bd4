import { distance, mix, type Vec3 } from '../geometry/vector';

/** Measures a chain of segments in units of the local spacing, ∫ dL/s (Zamolo 2019, eq. 2.18). */
export class Ruler {
  /** The measure of everything added so far. */
  total = 0;
  private readonly steps: { tag: number; from: Vec3; to: Vec3; start: number; size: number }[] = [];
  private cursor = 0;

  /** `spacingAt` gets a point of the segment. `tag` comes back from `locate`. */
  add(tag: number, from: Vec3, to: Vec3, spacingAt: (point: Vec3) => number, uniform: boolean): void {
    const middle = mix(from, to, 0.5);
    const size = distance(from, to) / spacingAt(middle);
    if (!uniform && Math.max(size, distance(from, to) / Math.min(spacingAt(from), spacingAt(to))) > 0.5) {
      this.add(tag, from, middle, spacingAt, uniform);
      this.add(tag, middle, to, spacingAt, uniform);
      return;
    }
    this.steps.push({ tag, from, to, start: this.total, size });
    this.total += size;
  }

  /** The point at a given measure. Successive calls are quick when it increases. */
  locate(measure: number): { tag: number; point: Vec3 } {
    const { steps } = this;
    if (steps[this.cursor].start > measure) this.cursor = 0;
    while (this.cursor + 1 < steps.length && steps[this.cursor + 1].start <= measure) this.cursor++;
    const { tag, from, to, start, size } = steps[this.cursor];
    return { tag, point: mix(from, to, (measure - start) / (size || 1)) };
  }
}
