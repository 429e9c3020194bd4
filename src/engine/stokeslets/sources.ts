import { ComputationError, InputError } from '../errors';
import { boundsOf, centerOf, diagonalOf, type Bounds, type Vec2, type Vec3 } from '../geometry/vector';
import type { Job } from '../job';
import { maxAbs } from '../linalg/vectors';
import { withScratch, type Address } from '../wasm/workspace';
import { solveDense } from './dense-solve';

// The modified method of regularised sources (Dobravec et al. 2023, eqs. 16 to 19). A force β, spread over the
// blob 2ε⁴/(πR⁶) with R² = |d|² + ε², moves the fluid at d by
//
//     v = [β (ε²/R² − ln R) + (β·d) d/R²] / (4πμ),    p = (β·d)(R² + ε²) / (2πR⁴).

/** A boundary point with its condition and its source. The normal points out of the fluid. */
export interface Collocation {
  point: Vec3;
  normal: Vec3;
  spacing: number;
  source: Vec3;
  /** What `value` gives: v; or v·n and the rate of shear; or ∂v/∂n − (p/μ) n; or ∂v/∂n. */
  kind: 'velocity' | 'slip' | 'outlet' | 'open';
  value: Vec2;
}

/** A solved flow, as plain data. */
export interface Sources {
  /** Lengths in `table` are measured from here, in this unit. */
  origin: Vec3;
  unit: number;
  /** For each source: x, y, ε² and β/(4πμ). */
  table: Float64Array;
  /** The boundary points and their sources, as x, y, z triples. */
  points: Float64Array;
  places: Float64Array;
  condition: number;
}

interface Kernels {
  sumStokeslets(sources: Address, count: number, pairs: number, ...columns: Address[]): void;
}

const FIELDS = 5;
/** The most boundary points. The dense solve then takes about ten seconds. */
export const MOST_POINTS = 2000;
/** Pairs of a source and a point that take a few milliseconds. */
const CHUNK_WORK = 2e6;

const KINDS: Partial<Record<string, Collocation['kind']>> = {
  symmetry: 'slip',
  outflow: 'outlet',
  'zero-gradient': 'open',
};

/** The kind of condition that a type of boundary rule sets. */
export const kindOf = (type: string): Collocation['kind'] => KINDS[type] ?? 'velocity';
export const isExit = (kind: Collocation['kind']): boolean => kind === 'outlet' || kind === 'open';

/** A zero gradient says nothing of the pressure, so nothing decides how the flow is shared among several exits. */
function checkOpening(sites: readonly Collocation[]): void {
  const open = sites.filter(({ kind }) => kind === 'open');
  if (open.length === 0) return;
  const span = diagonalOf(boundsOf(open.flatMap(({ point }) => point))) + open[0].spacing;
  const total = open.reduce((sum, { spacing }) => sum + spacing, 0);
  if (Math.abs(span / total - 1) < 0.15 && !sites.some(({ kind }) => kind === 'outlet')) return;
  throw new InputError(
    'A zero gradient must hold on one straight piece of the boundary, and be the only way out. Otherwise use outlets.',
    { path: 'boundary', marks: open.flatMap(({ point }) => point) },
  );
}

/** Writes the two rows of one point. `at` is its position in the units of the table. */
function fillRows(rows: Float64Array, table: Float64Array, at: Vec2, site: Collocation, unit: number): void {
  const { kind, normal } = site;
  const [x, y, nx, ny, size] = [at[0], at[1], normal[0], normal[1], rows.length / 2];
  // Derivatives are multiplied by the spacing, so that all rows weigh alike.
  const reach = site.spacing / unit;
  for (let j = 0, k = 0; j < size; j += 2, k += FIELDS) {
    const dx = x - table[k];
    const dy = y - table[k + 1];
    const inverse = 1 / (dx * dx + dy * dy + table[k + 2]);
    const core = table[k + 2] * inverse;
    const direct = core + Math.log(inverse) / 2;
    const xx = direct + dx * dx * inverse;
    const xy = dx * dy * inverse;
    const yy = direct + dy * dy * inverse;
    if (kind === 'velocity') {
      rows[j] = xx;
      rows[j + 1] = rows[size + j] = xy;
      rows[size + j + 1] = yy;
      continue;
    }
    const outward = (dx * nx + dy * ny) * inverse;
    if (kind === 'slip') {
      const along = (dy * nx - dx * ny) * inverse;
      rows[j] = nx * xx + ny * xy;
      rows[j + 1] = nx * xy + ny * yy;
      rows[size + j] = -2 * reach * (core * (nx * along - ny * outward) + 2 * along * outward * dx);
      rows[size + j + 1] = -2 * reach * (core * (ny * along + nx * outward) + 2 * along * outward * dy);
      continue;
    }
    const slopeXx = 2 * dx * inverse * (nx - dx * outward) - (1 + 2 * core) * outward;
    const slopeXy = (nx * dy + ny * dx) * inverse - 2 * xy * outward;
    const slopeYy = 2 * dy * inverse * (ny - dy * outward) - (1 + 2 * core) * outward;
    const pressure = kind === 'outlet' ? 2 * (1 + core) * inverse : 0;
    rows[j] = reach * (slopeXx - nx * pressure * dx);
    rows[j + 1] = reach * (slopeXy - nx * pressure * dy);
    rows[size + j] = reach * (slopeXy - ny * pressure * dx);
    rows[size + j + 1] = reach * (slopeYy - ny * pressure * dy);
  }
}

/** The forces that meet two conditions at each point. Each blob's size ε is `blobSize` spacings. */
export async function solveSources(
  sites: readonly Collocation[],
  bounds: Bounds,
  blobSize: number,
  job: Job,
): Promise<Sources> {
  checkOpening(sites);
  // In a unit larger than the domain, no size of domain makes the logarithm's system singular.
  const [origin, unit] = [centerOf(bounds), 2 * diagonalOf(bounds)];
  const local = ([x, y]: Vec3): Vec2 => [(x - origin[0]) / unit, (y - origin[1]) / unit];
  const table = Float64Array.from(
    sites.flatMap(({ source, spacing }) => [...local(source), ((blobSize * spacing) / unit) ** 2, 0, 0]),
  );
  const right = Float64Array.from(
    sites.flatMap(({ kind, value, spacing }) => [
      value[0] * (isExit(kind) ? spacing : 1),
      value[1] * (kind === 'velocity' ? 1 : spacing),
    ]),
  );
  const stride = 2 * right.length;
  const fill = (matrix: Float64Array): void =>
    sites.forEach((site, i) =>
      fillRows(matrix.subarray(i * stride, (i + 1) * stride), table, local(site.point), site, unit),
    );
  const { x, condition } = await solveDense(right, fill, job);
  if (!Number.isFinite(maxAbs(x))) {
    throw new ComputationError('The sources cannot meet the boundary conditions: their system is singular.', {
      path: 'problem.blobSize',
    });
  }
  sites.forEach((_, i) => table.set(x.subarray(2 * i, 2 * i + 2), FIELDS * i + 3));
  const [points, places] = (['point', 'source'] as const).map((key) =>
    Float64Array.from(sites.flatMap((site) => site[key])),
  );
  return { origin, unit, table, points, places, condition };
}

/** The force that one source puts on the fluid. */
export function forceOf({ table }: Sources, index: number, viscosity: number): Vec3 {
  const factor = 4 * Math.PI * viscosity;
  return [factor * table[FIELDS * index + 3], factor * table[FIELDS * index + 4], 0];
}

/** u, v and p/μ at some points, given as x, y, z triples. */
export function flowAt(
  { origin, unit, table }: Sources,
  positions: Float64Array,
  job: Job,
): Promise<Float64Array[]> {
  const [count, sources] = [positions.length / 3, table.length / FIELDS];
  const pairs = Math.ceil(count / 2);
  return withScratch<Kernels, Float64Array[]>(async (space) => {
    const forces = space.put(table);
    const columns = Array.from({ length: 5 }, () => space.allocate(16 * pairs));
    const [x, y, u, v, p] = columns.map((address) => space.f64(address, count));
    for (let i = 0; i < count; i++) {
      x[i] = (positions[3 * i] - origin[0]) / unit;
      y[i] = (positions[3 * i + 1] - origin[1]) / unit;
    }
    const chunk = Math.ceil(CHUNK_WORK / (2 * sources));
    for (let from = 0; from < pairs; from += chunk) {
      const rest = columns.map((address) => address + 16 * from);
      space.kernels.sumStokeslets(forces, sources, Math.min(chunk, pairs - from), ...rest);
      await job.tick(from / pairs);
    }
    return [u.slice(), v.slice(), p.map((value) => value / unit)];
  });
}
