import type { Job } from '../../job';
import { Workspace, type Address } from '../../wasm/workspace';
import type { Hierarchy, Rows, Schedule, Table } from './hierarchy';
import { CLAMP, type Model } from './model';

// The memory that wasm/assembly/phase-field.ts works on.

interface Kernels {
  phaseSlopes(rows: Address, count: number, plane: number, strength: number, cos: number, sin: number): void;
  phaseStep(
    rows: Address,
    count: number,
    plane: number,
    dt: number,
    diffusivity: number,
    coupling: number,
    clamp: number,
    table: Address,
    density: number,
  ): void;
  fillScalars(rows: Address, count: number, shift: number): void;
  fillVectors(rows: Address, count: number, shift: number): void;
}

/** A list of rows in the memory: its address and length. */
type List = [Address, number];

const [FIELDS, VECTOR, SCALAR, VELOCITY, PLANES] = [0, 1, 2, 5, 6];
const PAIR = 16;
/** Entries of the table of φ per unit of ψ. Its cubic pieces are then right to 1e-9. */
const DENSITY = 64;
/** Leaves with twice the spacing can take steps this much longer. */
export const COARSE_STEPS = 4;

/** Steps ψ and θ. Nothing is kept from one call of `advance` to the next but the weights. */
export class Stepper {
  private readonly space = new Workspace<Kernels>();
  private readonly plane: number;
  private readonly base: Address;
  private readonly tanh: Address;
  /** For each table, the address of each row's entries. */
  private readonly starts: Uint32Array[];
  private readonly mark: Address;
  private loaded?: {
    schedule: Schedule;
    groups: { stencils: List; walls: List }[];
    overlap: List;
    idle: List;
  };

  /** Weights are scaled to lengths in interface widths. */
  constructor(
    private readonly hierarchy: Hierarchy,
    width: number,
  ) {
    const { space } = this;
    this.plane = PAIR * hierarchy.points;
    this.base = space.allocate(PLANES * this.plane);
    this.tanh = space.put(
      new Float64Array(2 * CLAMP * DENSITY + 1).map((_, k) => Math.tanh((k / DENSITY - CLAMP) / Math.SQRT2)),
    );
    this.starts = hierarchy.tables.map((table) =>
      table
        ? this.pack(table, table.matrices.length === 3 ? [width, width, width ** 2] : [1, 1])
        : new Uint32Array(),
    );
    this.mark = space.top;
  }

  /** The matrices may differ in their patterns, so a row has an entry for each column that any of them uses. */
  private pack({ targets, sources, matrices, normals }: Table, factors: number[]): Uint32Array {
    const { space, base } = this;
    const [header, entry] = [matrices.length === 3 ? 0 : PAIR, 8 * matrices.length + 4];
    const entries = [...new Set(matrices.map(({ starts }) => starts))].reduce(
      (sum, starts) => sum + starts[targets.length],
      0,
    );
    let at = space.allocate(header * targets.length + entry * entries);
    const memory = new DataView(space.f64(0, 0).buffer);
    const addresses = new Uint32Array(targets.length + 1);
    const placeOf = new Uint32Array(sources.length);
    for (let row = 0; row < targets.length; row++) {
      addresses[row] = at;
      for (let k = 0; k < header / 8; k++, at += 8)
        memory.setFloat64(at, normals ? normals[2 * row + k] : 0, true);
      for (let m = 0; m < matrices.length; m++) {
        const { starts, indices, values } = matrices[m];
        for (let k = starts[row]; k < starts[row + 1]; k++) {
          const j = indices[k];
          if (placeOf[j] < addresses[row]) {
            placeOf[j] = at;
            at += entry;
            memory.setUint32(at - 4, base + PAIR * sources[j], true);
          }
          memory.setFloat64(placeOf[j] + 8 * m, factors[m] * values[k], true);
        }
      }
    }
    addresses[targets.length] = at;
    return addresses;
  }

  private listOf(rows: Rows): List {
    const { space, starts, base, hierarchy } = this;
    const count = rows.length / 2;
    const address = space.allocate(12 * count);
    const words = space.u32(address, 3 * count);
    for (let k = 0; k < count; k++) {
      const table = rows[2 * k];
      const row = rows[2 * k + 1];
      words[3 * k] = base + PAIR * (hierarchy.tables[table]?.targets[row] ?? 0);
      words[3 * k + 1] = starts[table][row];
      words[3 * k + 2] = starts[table][row + 1];
    }
    return [address, count];
  }

  private load(schedule: Schedule): NonNullable<Stepper['loaded']> {
    if (this.loaded?.schedule === schedule) return this.loaded;
    this.space.top = this.mark;
    return (this.loaded = {
      schedule,
      groups: schedule.groups.map(({ stencils, walls }) => ({
        stencils: this.listOf(stencils),
        walls: this.listOf(walls),
      })),
      overlap: this.listOf(schedule.overlap),
      idle: this.listOf(schedule.idle),
    });
  }

  private pairs(plane: number): Float64Array {
    return this.space.f64(this.base + plane * this.plane, 2 * this.hierarchy.points);
  }

  private write(plane: number, [first, second]: readonly Float64Array[]): void {
    const pairs = this.pairs(plane);
    for (let i = 0; i < first.length; i++) {
      pairs[2 * i] = first[i];
      pairs[2 * i + 1] = second[i];
    }
  }

  private read(plane: number, count: number): Float64Array[] {
    const pairs = this.pairs(plane);
    const [first, second] = [new Float64Array(count), new Float64Array(count)];
    for (let i = 0; i < count; i++) {
      first[i] = pairs[2 * i];
      second[i] = pairs[2 * i + 1];
    }
    return [first, second];
  }

  /** Two fields, with the nodes that no leaf holds interpolated from those that leaves do. */
  completed(schedule: Schedule, fields: readonly Float64Array[]): Float64Array[] {
    const { idle } = this.load(schedule);
    this.write(FIELDS, fields);
    this.space.kernels.fillScalars(...idle, 0);
    return this.read(FIELDS, fields[0].length);
  }

  /** ψ and θ after some steps. On a tree with coarse leaves, their number must be a multiple of `COARSE_STEPS`. */
  async advance(
    schedule: Schedule,
    { anisotropy, radians, diffusivity, coupling }: Model,
    fields: readonly Float64Array[],
    velocity: readonly Float64Array[] | undefined,
    steps: number,
    dt: number,
    job: Job,
  ): Promise<Float64Array[]> {
    const { plane, tanh } = this;
    const { kernels } = this.space;
    const { groups, overlap, idle } = this.load(schedule);
    const [fine, coarse] = groups;
    this.write(FIELDS, fields);
    if (velocity) this.write(VELOCITY, velocity);
    else this.pairs(VELOCITY).fill(0);
    // The overlap lies on the plateaus of ψ, where a = 1 and A = 0.
    this.pairs(VECTOR).fill(0);
    this.pairs(SCALAR).fill(1);

    const euler = ({ stencils, walls }: typeof fine, span: number): void => {
      kernels.fillScalars(...walls, 0);
      kernels.phaseSlopes(...stencils, plane, anisotropy, Math.cos(radians), Math.sin(radians));
      kernels.fillScalars(...walls, SCALAR * plane);
      kernels.fillVectors(...walls, VECTOR * plane);
      kernels.phaseStep(...stencils, plane, span, diffusivity, coupling, CLAMP, tanh, DENSITY);
    };
    for (let step = 0; step < steps; step++) {
      // The long step is taken amid the short ones, so that neither side runs ahead on average.
      if (step % COARSE_STEPS === COARSE_STEPS / 2) {
        euler(coarse, COARSE_STEPS * dt);
        kernels.fillScalars(...overlap, 0);
      }
      euler(fine, dt);
      const pause = job.tick();
      if (pause) await pause;
    }
    for (const { walls } of groups) kernels.fillScalars(...walls, 0);
    kernels.fillScalars(...idle, 0);
    const [psi, theta] = this.read(FIELDS, fields[0].length);
    for (let i = 0; i < psi.length; i++) psi[i] = Math.max(-CLAMP, Math.min(CLAMP, psi[i]));
    return [psi, theta];
  }
}
