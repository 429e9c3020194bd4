import { concat, extent } from '../arrays';
import type { Domain } from '../geometry/domain';
import { centerOf } from '../geometry/vector';
import type { Job } from '../job';
import { multiply, type SparseMatrix } from '../linalg/sparse';
import { interpolation } from '../methods/interpolation';
import type { NodeSet } from '../nodes/node-set';
import type { NodalField } from '../problems/problem';
import type { Canvas, Discretised } from './canvas';
import { relativeTo, type Cut, type FieldPicture, type Geometry, type Sheet } from './picture';
import { planarSheet } from './planar-sheet';
import { cutSheet, surfaceSheet, type Plane } from './solid-sheets';

/** Quadratic interpolation is smooth enough to draw with, and does not ring at a jump in the data. */
const DRAWING = { degree: 2, surfaceDegree: 3, size: { 2: 12, 3: 18 } };

/** A geometry without its sheet: the boundary and the nodes. */
export function outlineOf(domain: Domain, nodes: NodeSet, id: number): Geometry {
  const { dimension, bounds, measure, parts } = domain;
  const origin = centerOf(bounds);
  return {
    id,
    dimension,
    origin,
    bounds,
    measure,
    surface: domain.surface !== undefined,
    parts,
    lines: relativeTo(origin, domain.dimension === 2 ? domain.facets.corners : domain.edges),
    lineParts: dimension === 2 ? domain.partOf.slice() : undefined,
    nodes: {
      positions: relativeTo(origin, nodes.positions),
      normals: new Float32Array(nodes.normals),
      spacing: new Float32Array(nodes.spacing),
      part: nodes.part.slice(),
    },
  };
}

const samplerOf = ({ cloud, domain }: Discretised, canvas: Canvas, job: Job): Promise<SparseMatrix> =>
  interpolation(
    cloud,
    canvas,
    domain,
    domain.surface ? DRAWING.surfaceDegree : DRAWING.degree,
    DRAWING.size[domain.dimension],
    job,
  );

/** Turns values on one set of nodes into pictures. Everything that it returns is fresh, and may be transferred. */
export class Painter {
  private slice: { plane: Plane; at: number; canvas: Canvas; sampler: SparseMatrix } | undefined;

  private constructor(
    readonly id: number,
    private readonly discretised: Discretised,
    private readonly canvas: Canvas,
    private readonly sampler: SparseMatrix,
  ) {}

  static async create(id: number, discretised: Discretised, job: Job): Promise<Painter> {
    const { domain } = discretised;
    const canvas = await (domain.dimension === 2
      ? planarSheet(discretised.nodes, domain, job)
      : surfaceSheet(discretised, job));
    return new Painter(id, discretised, canvas, await samplerOf(discretised, canvas, job));
  }

  private sheetOf({ positions, normals, triangles, parts }: Canvas): Sheet {
    const { domain, nodes } = this.discretised;
    return {
      positions: relativeTo(
        centerOf(domain.bounds),
        domain.dimension === 2 ? concat(nodes.positions, positions) : positions,
      ),
      triangles: triangles.slice(),
      ...(parts && { parts: parts.slice(), normals: new Float32Array(normals) }),
    };
  }

  geometry(): Geometry {
    return {
      ...outlineOf(this.discretised.domain, this.discretised.nodes, this.id),
      sheet: this.sheetOf(this.canvas),
    };
  }

  paint({ name, label, values, signed = false, range = extent(values) }: NodalField): FieldPicture {
    const sampled = multiply(this.sampler, values);
    const onSheet = new Float32Array(
      this.discretised.domain.dimension === 2 ? concat(values, sampled) : sampled,
    );
    return { name, label, signed, range: [...range], onNodes: new Float32Array(values), onSheet };
  }

  /** Moves the cutting plane, or removes it. */
  async setPlane(plane: Plane | undefined, job: Job): Promise<void> {
    const { discretised, slice } = this;
    if (!plane || discretised.domain.dimension === 2 || discretised.domain.surface) this.slice = undefined;
    else if (slice?.plane.axis !== plane.axis || slice.plane.fraction !== plane.fraction) {
      const { canvas, at } = await cutSheet(discretised, plane, job);
      this.slice = { plane, at, canvas, sampler: await samplerOf(discretised, canvas, job) };
    }
  }

  /** One field on the cutting plane. */
  paintCut(values: Float64Array): Float32Array | undefined {
    return this.slice && new Float32Array(multiply(this.slice.sampler, values));
  }

  /** Every field on the cutting plane, without the plane's triangles. */
  cutValues(fields: readonly NodalField[]): Pick<Cut, 'axis' | 'at' | 'values'> | undefined {
    if (!this.slice) return undefined;
    const values = Object.fromEntries(
      fields.map((field) => [field.name, this.paintCut(field.values) ?? new Float32Array()]),
    );
    return { axis: this.slice.plane.axis, at: this.slice.at, values };
  }

  cut(fields: readonly NodalField[]): Cut | undefined {
    const values = this.cutValues(fields);
    return this.slice && values && { geometryId: this.id, sheet: this.sheetOf(this.slice.canvas), ...values };
  }
}
