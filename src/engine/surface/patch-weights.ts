import { tangentsOf } from '../geometry/surface/tangent-plane';
import { dot, plus, pointAt, times, type Vec3 } from '../geometry/vector';
import type { Pattern } from '../linalg/sparse';
import { PANEL, type FrontKernels } from '../linalg/sparse-lu';
import type { Basis } from '../methods/basis';
import { blockStarts } from '../methods/patches/assemble';
import { listOf } from '../methods/patches/cover';
import { monomials } from '../methods/polynomials';
import { radialFunctions } from '../microscope/radial';
import { Workspace, type Address } from '../wasm/workspace';

// Derivatives along a surface on one patch, after Mir and Mirzaei (2023). The interpolant is a sum of kernels of the
// distance in space and of polynomials in the patch's tangent plane. Its gradient is projected with the normal at
// each node, and a second derivative is the derivative of the interpolant of a first.

/** A sum of products of projected derivatives, each given by its one or two axes; or the Laplacian by curvature. */
export type SurfaceOperator = readonly (readonly number[])[] | 'standard';

export interface SurfaceTask {
  basis: Basis;
  operators: readonly SurfaceOperator[];
  /** Where each patch's nodes start in the next three arrays. The first is the nearest to its centre. */
  starts: Int32Array;
  positions: Float64Array;
  normals: Float64Array;
  /** The divergence of the normal, which only `standard` reads. */
  curvatures?: Float64Array;
  /** Per patch, which of its own nodes need weights. */
  targets: Pattern;
  /** Per patch. */
  epsilons: Float64Array;
}

export interface SurfaceWeights {
  /** Per operator, laid out by `blockStarts`. */
  blocks: Float64Array[];
  /** Per patch, the largest kernel entry over the least pivot: a lower estimate of the condition number. */
  conditions: Float64Array;
}

interface Kernels extends FrontKernels {
  solveColumns(factors: Address, size: number, pivots: Address, sides: Address, stride: number): void;
}

/** Where the shape is pliant, ε is raised by these factors in turn until the condition estimate is below this. */
const SHARPENINGS = [2, 4, 8];
const COMFORTABLE = 1e11;
const NONE: Vec3 = [0, 0, 0];
let workspace: Workspace<Kernels> | undefined;

/** One patch at a time, moved to its first node and scaled to radius 1. */
class Patch {
  count = 0;
  /** The number of basis functions: the kernels, then the polynomials. */
  size = 0;
  radius = 1;
  private first = 0;
  private epsilon = 1;
  /** The factor that brings the largest kernel entry to 1. */
  private scale = 1;
  private readonly points: Float64Array;
  private readonly squares: Float64Array;
  /** Per axis, the projected derivative of each basis function (column) at each node (row). */
  readonly slopes: Float64Array[];
  private readonly powers: number[][];
  private readonly radial: ReturnType<typeof radialFunctions>;
  private readonly space = (workspace ??= new Workspace<Kernels>());
  private readonly at: Record<'matrix' | 'pivots' | 'packed' | 'sides', Address>;
  private tangents: Vec3[] = [];

  constructor(
    private readonly task: SurfaceTask,
    capacity: number,
  ) {
    const { space } = this;
    this.powers = monomials(2, task.basis.degree).map(({ powers }) => powers);
    this.radial = radialFunctions(task.basis);
    const most = capacity + this.powers.length;
    this.points = new Float64Array(3 * capacity);
    this.squares = new Float64Array((capacity * (capacity + 1)) / 2);
    this.slopes = [0, 1, 2].map(() => new Float64Array(capacity * most));
    space.reset();
    const bytes = [8 * most * most, 4 * most, 8 * PANEL * most, 8 * most * (3 * capacity + 8)];
    const [matrix, pivots, packed, sides] = bytes.map((size) => space.allocate(size));
    this.at = { matrix, pivots, packed, sides };
  }

  private normalAt(i: number): Vec3 {
    return pointAt(this.task.normals, this.first + i);
  }

  /** A derivative of a monomial at a node, taken `da` and `db` times along the two tangents. */
  private monomialAt(i: number, [a, b]: number[], da: number, db: number): number {
    if (a < da || b < db) return 0;
    const [s, t] = this.tangents.map((tangent) => dot(tangent, pointAt(this.points, i)));
    const factor = (power: number, times: number): number => [1, power, power * (power - 1)][times];
    return factor(a, da) * factor(b, db) * s ** (a - da) * t ** (b - db);
  }

  private monomialGradient(i: number, powers: number[]): Vec3 {
    const [a, b] = this.tangents;
    return plus(times(a, this.monomialAt(i, powers, 1, 0)), b, this.monomialAt(i, powers, 0, 1));
  }

  /** Builds and factors the interpolation matrix of a patch, and returns its condition estimate. */
  load(patch: number, sharpening: number): number {
    const { task, points, squares, space, at } = this;
    const first = (this.first = task.starts[patch]);
    const count = (this.count = task.starts[patch + 1] - first);
    const size = (this.size = count + this.powers.length);
    for (let k = 0; k < 3 * count; k++)
      points[k] = task.positions[3 * first + k] - task.positions[3 * first + (k % 3)];
    this.radius = Math.hypot(...pointAt(points, count - 1));
    for (let k = 0; k < 3 * count; k++) points[k] /= this.radius;
    const epsilon2 = (this.epsilon = sharpening * task.epsilons[patch] * this.radius) ** 2;
    this.tangents = tangentsOf(this.normalAt(0));

    let pairs = 0;
    for (let i = 0; i < 3 * count; i += 3) {
      for (let j = 0; j <= i; j += 3) {
        const dx = points[i] - points[j];
        const dy = points[i + 1] - points[j + 1];
        const dz = points[i + 2] - points[j + 2];
        squares[pairs++] = epsilon2 * (dx * dx + dy * dy + dz * dz);
      }
    }
    const values = this.radial(0, squares.subarray(0, pairs));
    const matrix = space.f64(at.matrix, size * size).fill(0);
    let largest = 0;
    for (let k = 0; k < pairs; k++) largest = Math.max(largest, Math.abs(values[k]));
    for (let i = 0, k = 0; i < count; i++)
      for (let j = 0; j <= i; j++) matrix[i * size + j] = matrix[j * size + i] = values[k++] / largest;
    this.fillSlopes(this.radial(1, squares.subarray(0, pairs)), epsilon2 / largest);
    this.scale = 1 / largest;
    this.powers.forEach((powers, p) => {
      for (let i = 0; i < count; i++) {
        matrix[i * size + count + p] = matrix[(count + p) * size + i] = p
          ? this.monomialAt(i, powers, 0, 0)
          : 1;
        const [gradient, normal] = [p ? this.monomialGradient(i, powers) : NONE, this.normalAt(i)];
        const across = dot(gradient, normal);
        for (let axis = 0; axis < 3; axis++)
          this.slopes[axis][i * size + count + p] = gradient[axis] - across * normal[axis];
      }
    });

    for (let from = 0; from < size; from += PANEL)
      space.kernels.factorPanel(
        at.matrix,
        size,
        size,
        from,
        Math.min(size, from + PANEL),
        at.pivots,
        at.packed,
      );
    let least = Infinity;
    for (let i = 0; i < size; i++) least = Math.min(least, Math.abs(matrix[i * size + i]));
    return 1 / least;
  }

  /** (d − n (n·d)) φ′(r)/r, where d runs from the kernel's node to the row's, and n is the normal of the row's. */
  private fillSlopes(derivatives: Float64Array, factor: number): void {
    const { points, count, size } = this;
    const [x, y, z] = this.slopes;
    for (let i = 0; i < count; i++) {
      const [nx, ny, nz] = this.normalAt(i);
      for (let j = 0; j < count; j++) {
        const dx = points[3 * i] - points[3 * j];
        const dy = points[3 * i + 1] - points[3 * j + 1];
        const dz = points[3 * i + 2] - points[3 * j + 2];
        const g = factor * derivatives[j <= i ? ((i * (i + 1)) >> 1) + j : ((j * (j + 1)) >> 1) + i];
        const across = nx * dx + ny * dy + nz * dz;
        x[i * size + j] = g * (dx - across * nx);
        y[i * size + j] = g * (dy - across * ny);
        z[i * size + j] = g * (dz - across * nz);
      }
    }
  }

  /** Δu − nᵀ(Hess u)n − κ n·∇u of each basis function at a node. */
  standardLaplacian(i: number): Float64Array {
    const { points, count, epsilon, scale } = this;
    const normal = this.normalAt(i);
    const curvature = (this.task.curvatures?.[this.first + i] ?? 0) * this.radius;
    const spokes = Array.from({ length: count }, (_, j) => plus(pointAt(points, i), pointAt(points, j), -1));
    const squares = Float64Array.from(spokes, (d) => epsilon ** 2 * dot(d, d));
    const [g, q] = [1, 2].map((n) => this.radial(n, squares));
    const [a, b] = this.tangents.map((tangent) => dot(tangent, normal));
    return Float64Array.from([
      ...spokes.map((d, j) => {
        const across = dot(d, normal);
        return (
          scale *
          epsilon ** 2 *
          (g[j] * (2 - curvature * across) + q[j] * (squares[j] - (epsilon * across) ** 2))
        );
      }),
      ...this.powers.map(
        (powers) =>
          (1 - a * a) * this.monomialAt(i, powers, 2, 0) -
          2 * a * b * this.monomialAt(i, powers, 1, 1) +
          (1 - b * b) * this.monomialAt(i, powers, 0, 2) -
          curvature * dot(this.monomialGradient(i, powers), normal),
      ),
    ]);
  }

  /** Turns functionals, given by their values on the basis, into weights at the nodes. */
  weightsOf(functionals: readonly Float64Array[]): Float64Array[] {
    const { space, at, size, count } = this;
    const stride = 8 * Math.ceil(functionals.length / 8);
    const sides = space.f64(at.sides, size * stride).fill(0);
    functionals.forEach((values, column) => {
      for (let j = 0; j < size; j++) sides[j * stride + column] = values[j];
    });
    space.kernels.solveColumns(at.matrix, size, at.pivots, at.sides, stride);
    const all = new Float64Array(functionals.length * count);
    return functionals.map((_, column) => {
      for (let j = 0; j < count; j++) all[column * count + j] = sides[j * stride + column];
      return all.subarray(column * count, (column + 1) * count);
    });
  }
}

/** out += Σ weights[k] · row k of `rows`, four columns at a time. */
function addRows(out: Float64Array, weights: Float64Array, rows: Float64Array): void {
  const size = out.length;
  const count = weights.length;
  let j = 0;
  for (; j + 4 <= size; j += 4) {
    let a = 0;
    let b = 0;
    let c = 0;
    let d = 0;
    for (let k = 0, at = j; k < count; k++, at += size) {
      const weight = weights[k];
      a += weight * rows[at];
      b += weight * rows[at + 1];
      c += weight * rows[at + 2];
      d += weight * rows[at + 3];
    }
    out[j] += a;
    out[j + 1] += b;
    out[j + 2] += c;
    out[j + 3] += d;
  }
  for (; j < size; j++) for (let k = 0; k < count; k++) out[j] += weights[k] * rows[k * size + j];
}

/** The weights of some operators on a batch of patches. Each patch is factored once. */
export function surfaceWeights(task: SurfaceTask): SurfaceWeights {
  const { operators, starts, targets, epsilons } = task;
  const offsets = blockStarts(targets, { starts, indices: new Int32Array() });
  const blocks = operators.map(() => new Float64Array(offsets[epsilons.length]));
  const patch = new Patch(task, Math.max(...Array.from(epsilons, (_, p) => starts[p + 1] - starts[p])));
  const conditions = epsilons.map((_, p) => {
    const own = [...listOf(targets, p)];
    if (own.length === 0) return 1;
    let condition = patch.load(p, 1);
    for (const factor of task.basis.values.pliant ? SHARPENINGS : [])
      if (!(condition < COMFORTABLE)) condition = patch.load(p, factor);
    const { size, count, slopes, radius } = patch;
    const gradients = patch.weightsOf(
      own.flatMap((i) => slopes.map((rows) => rows.subarray(i * size, (i + 1) * size))),
    );
    operators.forEach((operator, op) => {
      const order = operator === 'standard' ? 2 : operator[0].length;
      const functional = (i: number, t: number): Float64Array => {
        if (operator === 'standard') return patch.standardLaplacian(i);
        const sum = new Float64Array(size);
        for (const [outer, inner] of operator) addRows(sum, gradients[3 * t + outer], slopes[inner]);
        return sum;
      };
      const rows =
        order === 1
          ? own.map((_, t) => gradients[3 * t + Number(operator[0][0])])
          : patch.weightsOf(own.map(functional));
      const factor = radius ** -order;
      rows.forEach((row, t) => {
        for (let j = 0; j < count; j++) blocks[op][offsets[p] + t * count + j] = factor * row[j];
      });
    });
    return condition;
  });
  return { blocks, conditions };
}
