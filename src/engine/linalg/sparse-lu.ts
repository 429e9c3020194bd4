import type { Job } from '../job';
import { workspaceFor, type Address } from '../wasm/workspace';
import { dissect, type Front } from './dissection';
import type { PlacedMatrix } from './reduce';
import { transpose, type LinearMap } from './sparse';

export interface FrontKernels {
  factorPanel(
    front: Address,
    size: number,
    own: number,
    from: number,
    to: number,
    pivots: Address,
    packed: Address,
  ): void;
  addUpdate(front: Address, size: number, update: Address, places: Address, count: number): void;
  splitFront(front: Address, size: number, own: number, factors: Address, update: Address): void;
  forwardFront(
    factors: Address,
    size: number,
    own: number,
    pivots: Address,
    border: Address,
    x: Address,
    first: number,
  ): void;
  backwardFront(
    factors: Address,
    size: number,
    own: number,
    border: Address,
    x: Address,
    first: number,
    work: Address,
  ): void;
}

export const PANEL = 24;

/** A factorisation whose cost is known but not yet paid. */
export interface LuPlan {
  bytes: number;
  flops: number;
  /** The size of the factors, all of which a solve reads. */
  entries: number;
  /** Factors the matrix and returns its inverse. */
  factor(job: Job): Promise<LinearMap>;
}

const sizeOf = (front: Front): number => front.own + front.border.length;
const factorEntries = (front: Front): number => front.own * (sizeOf(front) + front.border.length);
const updateBytes = (front: Front): number => 8 * front.border.length ** 2;
const flopsOf = (front: Front): number => (2 / 3) * (sizeOf(front) ** 3 - front.border.length ** 3);

/** Multifrontal LU (Duff and Reid 1983) with pivoting inside each front. Rows must have size about 1. */
export async function planLu({ matrix, positions }: PlacedMatrix, planning: Job): Promise<LuPlan> {
  const transposed = transpose(matrix);
  const { order, rank, fronts } = await dissect([matrix, transposed], positions, planning);
  let [largest, stack, deepest, entries, flops] = [0, 0, 0, 0, 0];
  for (const front of fronts) {
    largest = Math.max(largest, sizeOf(front));
    stack += updateBytes(front) - front.children.reduce((sum, child) => sum + updateBytes(child), 0);
    deepest = Math.max(deepest, stack);
    entries += factorEntries(front);
    flops += flopsOf(front);
  }

  const factor = async (job: Job): Promise<LinearMap> => {
    const space = workspaceFor<FrontKernels>(job, 'factors');
    const { kernels } = space;
    const count = matrix.rows;
    const [dense, packed, places, updates, allFactors, pivots, x] = [
      8 * largest ** 2,
      8 * PANEL * largest,
      4 * largest,
      deepest,
      8 * entries,
      4 * count,
      8 * count,
    ].map((bytes) => space.allocate(bytes));
    let stored = allFactors;
    const steps = fronts.map((front) => {
      const factors = stored;
      stored += 8 * factorEntries(front);
      return {
        front,
        size: sizeOf(front),
        factors,
        border: space.put(front.border),
        pivots: pivots + 4 * front.first,
      };
    });

    const place = new Int32Array(count);
    let [top, done] = [updates, 0];
    for (const step of steps) {
      const { first, own, border, children } = step.front;
      const { size } = step;
      for (let k = 0; k < own; k++) place[first + k] = k;
      border.forEach((index, k) => (place[index] = own + k));
      const values = space.f64(dense, size * size).fill(0);
      for (let k = 0; k < own; k++) {
        const i = order[first + k];
        for (let e = matrix.starts[i]; e < matrix.starts[i + 1]; e++) {
          const column = rank[matrix.indices[e]];
          if (column >= first) values[k * size + place[column]] += matrix.values[e];
        }
        for (let e = transposed.starts[i]; e < transposed.starts[i + 1]; e++) {
          const row = rank[transposed.indices[e]];
          if (row >= first + own) values[place[row] * size + k] += transposed.values[e];
        }
      }
      for (const child of children.toReversed()) {
        top -= updateBytes(child);
        space.i32(places, child.border.length).set(child.border.map((index) => place[index]));
        kernels.addUpdate(dense, size, top, places, child.border.length);
      }
      for (let from = 0; from < own; from += PANEL) {
        kernels.factorPanel(dense, size, own, from, Math.min(own, from + PANEL), step.pivots, packed);
        await job.tick((done + (flopsOf(step.front) * from) / own) / flops);
      }
      kernels.splitFront(dense, size, own, step.factors, top);
      top += updateBytes(step.front);
      done += flopsOf(step.front);
    }

    const vector = space.f64(x, count);
    const backwards = steps.toReversed();
    return (b, out) => {
      for (let k = 0; k < count; k++) vector[k] = b[order[k]];
      for (const s of steps)
        kernels.forwardFront(s.factors, s.size, s.front.own, s.pivots, s.border, x, s.front.first);
      for (const s of backwards)
        kernels.backwardFront(s.factors, s.size, s.front.own, s.border, x, s.front.first, packed);
      for (let k = 0; k < count; k++) out[order[k]] = vector[k];
    };
  };
  return { bytes: 8 * (entries + largest ** 2) + deepest, flops, entries, factor };
}
