import { kernelOf, type Basis } from '../methods/basis';
import { radialRecord } from '../methods/kernels/kernel';
import { factorial, kernelTerms, moment, readOperator, type Operator } from '../methods/operators';
import { monomials } from '../methods/polynomials';
import { Workspace, type Address } from './workspace';

interface Kernels {
  applyToKernels(...numbers: number[]): void;
  applyToMonomials(...numbers: number[]): void;
  mirrorLower(matrix: Address, size: number): number;
  factorPanel(...numbers: number[]): void;
  solveColumns(factors: Address, size: number, pivots: Address, sides: Address, stride: number): void;
  copyColumns(
    from: Address,
    stride: number,
    count: number,
    width: number,
    factor: number,
    out: Address,
  ): void;
}

export type PatchSpace = Workspace<Kernels>;

/** An operator that, times a factor which differs from target to target, is part of one of the results. */
export interface Ingredient {
  result: number;
  operator: string;
}

/** One patch. Points are x, y, z triples, measured from its centre. */
export interface Patch {
  radius: number;
  epsilon: number;
  members: Float64Array;
  /** Where the Laplacian is given as well. */
  ring: Float64Array;
  targets: Float64Array;
  /** For each target, the factor of each ingredient. */
  factors: Float64Array;
}

/** Where a patch's weights go: per result, targets × members; and for the first result, targets × ring. */
export interface PatchOutput {
  blocks: Float64Array[];
  hermite: Float64Array;
}

const PANEL = 8;
/** As in assembly/patch.ts. */
const BLOCK = 256;
/** The most targets that are solved for at once. */
const BATCH = 32;
/** Both sides are multiplied by this, so that `factorPanel`, which raises tiny pivots, meets none. */
const LIFT = 2 ** 24;

/**
 * The solver of [A P; Pᵀ 0][c; d] = [Lφ; Lp] for many functionals L on one set of nodes, by pivoted LU on the patch
 * scaled to radius 1. With a ring, A and P also have rows for the Laplacian there (Arefian and Mirzaei 2022, eq. 3.8).
 */
export class PatchKernel {
  private readonly tables: Record<'value' | 'laplacian' | 'biharmonic' | 'sides', Address>;
  private readonly orders: number[];
  private readonly results: number;
  private readonly polynomials: number;

  /** It adds its tables to the workspace. */
  constructor(
    private readonly basis: Basis,
    ingredients: readonly Ingredient[],
    private readonly space: PatchSpace,
  ) {
    const read = (name: string): Operator => readOperator(name, basis.dimension);
    const single = (name: string): Address => this.tabulate([{ result: 0, operator: read(name) }]);
    const parts = ingredients.map(({ result, operator }) => ({ result, operator: read(operator) }));
    this.tables = {
      value: single('value'),
      laplacian: single('laplacian'),
      biharmonic: single('biharmonic'),
      sides: this.tabulate(parts),
    };
    this.orders = parts.map(({ operator }) => operator.order);
    this.results = 1 + Math.max(...parts.map(({ result }) => result));
    this.polynomials = monomials(basis.dimension, basis.degree).length;
  }

  /**
   * A kernel term's row: result, ingredient, n, coefficient, powers of x, y, z and r². A monomial term's row: result,
   * ingredient, the monomial, the one that it turns into, coefficient.
   */
  private tabulate(parts: readonly { result: number; operator: Operator }[]): Address {
    const { space, basis } = this;
    const list = monomials(basis.dimension, basis.degree);
    const terms = parts
      .flatMap(({ result, operator }, k) =>
        kernelTerms(operator, basis.dimension).map(({ coefficient, powers, squares, n }) => [
          ...[result, k, n, coefficient],
          ...[...powers, squares],
        ]),
      )
      .sort((a, b) => a[2] - b[2]);
    const radials = Array.from({ length: 1 + terms[terms.length - 1][2] }, (_, n) =>
      space.put(radialRecord(kernelOf(basis).radial(basis.values, n))),
    );
    const lowered: number[] = [];
    parts.forEach(({ result, operator }, k) => {
      const degrees = list.map(({ powers }) => powers[0] + powers[1] + powers[2]);
      for (let from = 0; from < list.length; from++) {
        for (let to = 0; to <= from; to++) {
          if (degrees[from] - degrees[to] !== operator.order) continue;
          const coefficient = coefficientOf(operator, list[from].powers, list[to].powers);
          if (coefficient !== 0) lowered.push(result, k, from, to, coefficient);
        }
      }
    });
    return space.put(
      Int32Array.of(
        ...[space.put(Int32Array.from(radials)), space.put(Float64Array.from(terms.flat())), terms.length],
        ...[space.put(Int32Array.from(list.flatMap(({ parent, axis }) => [parent, axis]))), list.length],
        ...[space.put(Float64Array.from(lowered)), lowered.length / 5],
      ),
    );
  }

  /**
   * Writes the weights, and returns the largest entry over the least pivot, a lower estimate of the condition number.
   * It yields its progress every few milliseconds on a large patch.
   */
  *solve(patch: Patch, out: PatchOutput): Generator<number, number> {
    const { space, tables, orders, results, polynomials } = this;
    const { kernels } = space;
    const { radius } = patch;
    const [n, ring, count] = [patch.members.length / 3, patch.ring.length / 3, patch.targets.length / 3];
    const size = n + ring + polynomials;
    const room = 2 * Math.ceil(Math.max(n, ring, BATCH) / 2);
    const epsilon = patch.epsilon * radius || 1;
    const mark = space.top;
    const doubles = (length: number): Address => space.allocate(8 * length);
    const matrix = doubles(size * size + 1);
    const sides = doubles(size * results * BATCH + 1);
    const sources = doubles(3 * (n + ring));
    const targets = doubles((3 + orders.length) * room);
    const work = doubles(Math.max(polynomials * room, 3 * (room + 2 * BLOCK), BATCH * size));
    const pivots = space.allocate(4 * size);
    const memory = space.f64(0, space.top >>> 3);
    const clear = (address: Address, length: number): unknown =>
      memory.fill(0, address / 8, address / 8 + length);

    const setTargets = (points: Float64Array, from: number, width: number, factors?: Float64Array): void => {
      const at = targets / 8;
      for (let axis = 0; axis < 3; axis++) {
        for (let j = 0; j < width; j++) memory[at + axis * room + j] = points[3 * (from + j) + axis] / radius;
        if (width & 1) memory[at + axis * room + width] = 0;
      }
      for (let k = 0; k < (factors ? orders.length : 1); k++) {
        const row = at + (3 + k) * room;
        const unit = factors ? LIFT / radius ** orders[k] : LIFT;
        for (let j = 0; j < width; j++)
          memory[row + j] = factors ? unit * factors[(from + j) * orders.length + k] : unit;
        if (width & 1) memory[row + width] = 0;
      }
    };
    /** Fills columns of the system for the targets that are set: the rows of the members, the ring and the monomials. */
    const fill = (
      table: Address,
      ringTable: Address,
      width: number,
      to: Address,
      stride: number,
      square = -1,
    ): void => {
      const rows = (own: Address, first: number, length: number): void =>
        kernels.applyToKernels(
          own,
          sources + 24 * first,
          length,
          targets,
          width,
          room,
          epsilon,
          to + 8 * first * stride,
          stride,
          +(square === first),
          work,
        );
      if (square < n) rows(table, 0, n);
      if (ring > 0) rows(ringTable, n, ring);
      kernels.applyToMonomials(table, targets, width, room, to + 8 * (n + ring) * stride, stride, work);
    };

    for (let k = 0; k < 3 * n; k++) memory[sources / 8 + k] = patch.members[k] / radius;
    for (let k = 0; k < 3 * ring; k++) memory[sources / 8 + 3 * n + k] = patch.ring[k] / radius;
    clear(matrix, size * size);
    setTargets(patch.members, 0, n);
    fill(tables.value, tables.laplacian, n, matrix, size, 0);
    if (ring > 0) {
      setTargets(patch.ring, 0, ring);
      fill(tables.laplacian, tables.biharmonic, ring, matrix + 8 * n, size, n);
    }
    const largest = kernels.mirrorLower(matrix, size);
    const large = size > 200;
    for (let from = 0; from < size; from += PANEL) {
      kernels.factorPanel(matrix, size, size, from, Math.min(size, from + PANEL), pivots, work);
      if (large) yield from / size / 4;
    }
    let least = Infinity;
    for (let k = 0; k < size; k++) least = Math.min(least, Math.abs(memory[matrix / 8 + k * (size + 1)]));

    const batch = large ? 8 : BATCH;
    for (let from = 0; from < count; from += batch) {
      const width = Math.min(batch, count - from);
      const stride = 8 * Math.ceil((results * width) / 8);
      clear(sides, size * stride);
      setTargets(patch.targets, from, width, patch.factors);
      fill(tables.sides, tables.biharmonic, width, sides, stride);
      kernels.solveColumns(matrix, size, pivots, sides, stride);
      const copy = (first: Address, length: number, factor: number, to: Float64Array): void => {
        kernels.copyColumns(first, stride, length, width, factor, work);
        to.set(memory.subarray(work / 8, work / 8 + width * length), from * length);
      };
      for (let k = 0; k < results; k++) copy(sides + 8 * k * width, n, 1, out.blocks[k]);
      if (ring > 0) copy(sides + 8 * n * stride, ring, radius * radius, out.hermite);
      if (large) yield (1 + (3 * from) / count) / 4;
    }
    space.top = mark;
    return largest / least;
  }
}

/** The coefficient of one monomial in the operator applied to another: by the binomial theorem, a moment. */
function coefficientOf(operator: Operator, from: readonly number[], to: readonly number[]): number {
  const taken = from.map((power, axis) => power - to[axis]);
  if (taken.some((power) => power < 0)) return 0;
  return taken.reduce(
    (value, power, axis) => (value * factorial(from[axis])) / (factorial(power) * factorial(to[axis])),
    moment(operator, taken),
  );
}

export const patchWorkspace = (): PatchSpace => new Workspace<Kernels>();
