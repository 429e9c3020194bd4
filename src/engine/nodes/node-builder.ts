import { withRoom } from '../arrays';
import { InputError } from '../errors';
import type { BoundaryPoint, Domain } from '../geometry/domain';
import { PointIndex } from '../geometry/point-index';
import { formatCount, formatPoint } from '../text';
import { MAX_NODES, type RawNodes } from './node-set';

/** Collects nodes while a generator searches among them. Boundary nodes come first. */
export class NodeBuilder extends PointIndex {
  /** The array is replaced as it grows. */
  spacing = new Float64Array(1024);
  readonly normals: number[] = [];
  readonly part: number[] = [];

  constructor(readonly domain: Domain) {
    super(domain.bounds);
  }

  override reserve(count: number): void {
    super.reserve(count);
    this.spacing = withRoom(this.spacing, this.positions.length / 3);
  }

  addInterior(x: number, y: number, z: number, spacing: number): number {
    // The estimate made beforehand can miss a very narrow dip in the spacing.
    if (this.count > 1.1 * MAX_NODES) {
      throw new InputError(
        `The spacing near ${formatPoint([x, y, z], this.domain.dimension)} needs more than the limit of ${formatCount(MAX_NODES)} nodes.`,
        { path: 'nodes.spacing', marks: [x, y, z] },
      );
    }
    const id = this.add(x, y, z);
    this.spacing[id] = spacing;
    return id;
  }

  addBoundary({ point, normal, part }: BoundaryPoint, spacing: number): number {
    this.normals.push(...normal);
    this.part.push(part);
    return this.addInterior(...point, spacing);
  }

  finish(): RawNodes {
    return {
      positions: this.positions.subarray(0, 3 * this.count),
      normals: Float64Array.from(this.normals),
      spacing: this.spacing.subarray(0, this.count),
      part: Int32Array.from(this.part),
    };
  }
}
