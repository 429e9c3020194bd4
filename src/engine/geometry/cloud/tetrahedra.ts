import { withRoom } from '../../arrays';
import { InputError } from '../../errors';

/** Triangles or tetrahedra. Entry k of a simplex's neighbours lies across from its corner k, or is −1. */
export interface Simplices {
  corners: Int32Array;
  neighbours: Int32Array;
}

/** The face across from each corner of a positive tetrahedron, anticlockwise from outside. */
export const TETRAHEDRON_FACES = [
  [1, 2, 3],
  [0, 3, 2],
  [0, 1, 3],
  [0, 2, 1],
];

/** Inserts points one by one, emptying and refilling the spheres that hold each (Bowyer 1981; Watson 1981). */
class Tetrahedra {
  corners = new Int32Array(4096);
  neighbours = new Int32Array(4096).fill(-1);
  count = 1;
  readonly free: number[] = [];
  private latest = 0;
  /** The corners of one tetrahedron as seen from the new point: x, y, z and their squared length. */
  private readonly rows = new Float64Array(16);

  /** The last four points enclose the others. */
  constructor(private readonly points: Float64Array) {
    for (let k = 0; k < 4; k++) this.corners[k] = points.length / 3 - 4 + k;
  }

  private aim(cell: number, point: number): void {
    const { rows, points } = this;
    for (let k = 0; k < 4; k++) {
      const corner = 3 * this.corners[4 * cell + k];
      const x = (rows[4 * k] = points[corner] - points[3 * point]);
      const y = (rows[4 * k + 1] = points[corner + 1] - points[3 * point + 1]);
      const z = (rows[4 * k + 2] = points[corner + 2] - points[3 * point + 2]);
      rows[4 * k + 3] = x * x + y * y + z * z;
    }
  }

  /** Six times the volume between the point and a face; negative if the point is beyond it. */
  private volume(face: number): number {
    const r = this.rows;
    const around = TETRAHEDRON_FACES[face];
    const a = 4 * around[0],
      b = 4 * around[1],
      c = 4 * around[2];
    return (
      r[a] * (r[b + 1] * r[c + 2] - r[b + 2] * r[c + 1]) +
      r[a + 1] * (r[b + 2] * r[c] - r[b] * r[c + 2]) +
      r[a + 2] * (r[b] * r[c + 1] - r[b + 1] * r[c])
    );
  }

  private inSphere(cell: number, point: number): boolean {
    this.aim(cell, point);
    let sum = 0;
    for (let k = 0; k < 4; k++) sum += this.rows[4 * k + 3] * this.volume(k);
    return sum > 0;
  }

  private locate(point: number): number {
    let cell = this.latest;
    for (let step = 0; step <= this.count && cell >= 0; step++) {
      this.aim(cell, point);
      let k = 0;
      while (k < 4 && this.volume((k + step) % 4) >= 0) k++;
      if (k === 4) return cell;
      cell = this.neighbours[4 * cell + ((k + step) % 4)];
    }
    throw new InputError('The nodes are spread too unevenly for the region that they fill to be found.', {
      path: 'domain',
    });
  }

  insert(point: number): void {
    const cavity = new Set([this.locate(point)]);
    const walls: number[] = [];
    for (const cell of cavity) {
      for (let at = 4 * cell; at < 4 * cell + 4; at++) {
        const other = this.neighbours[at];
        if (cavity.has(other)) continue;
        if (other >= 0 && this.inSphere(other, point)) cavity.add(other);
        else walls.push(at);
      }
    }
    const open = new Map<number, number>();
    for (const wall of walls) {
      const [old, tip] = [wall >> 2, wall & 3];
      const cell = (this.latest = this.free.pop() ?? this.count++);
      const corners = (this.corners = withRoom(this.corners, 4 * this.count));
      const neighbours = (this.neighbours = withRoom(this.neighbours, 4 * this.count));
      for (let k = 0; k < 4; k++) corners[4 * cell + k] = k === tip ? point : corners[4 * old + k];
      const outer = (neighbours[4 * cell + tip] = neighbours[wall]);
      if (outer >= 0) neighbours[neighbours.indexOf(old, 4 * outer)] = cell;
      // Two new tetrahedra meet at each edge of the cavity's wall.
      const around = TETRAHEDRON_FACES[tip];
      for (let k = 0; k < 3; k++) {
        const a = corners[4 * cell + around[(k + 1) % 3]],
          b = corners[4 * cell + around[(k + 2) % 3]];
        const key = Math.min(a, b) * this.points.length + Math.max(a, b);
        const twin = open.get(key);
        if (twin === undefined) open.set(key, 4 * cell + around[k]);
        else {
          neighbours[twin] = cell;
          neighbours[4 * cell + around[k]] = twin >> 2;
        }
      }
    }
    for (const cell of cavity) this.free.push(cell);
  }
}

/**
 * The Delaunay tetrahedra of points in general position within 1 of the origin, but for a few flat ones on
 * the hull. It is quick when successive points of `order` are near each other.
 */
export function tetrahedraOf(points: Float64Array, order: Int32Array): Simplices {
  const all = new Float64Array(points.length + 12);
  all.set(points);
  all.set([-31, -29, -30, 101, -33, -28, -27, 103, -32, -34, -26, 107], points.length);
  const mesh = new Tetrahedra(all);
  // Coarse rounds first keep the cavities small.
  for (let stride = 4096; stride >= 1; stride /= 8) {
    for (let k = 0; k < order.length; k += stride)
      if (stride === 4096 || k % (8 * stride) !== 0) mesh.insert(order[k]);
  }
  const numberOf = new Int32Array(mesh.count);
  for (const cell of mesh.free) numberOf[cell] = -1;
  for (let at = 0; at < 4 * mesh.count; at++) if (mesh.corners[at] >= order.length) numberOf[at >> 2] = -1;
  let count = 0;
  for (let cell = 0; cell < mesh.count; cell++) if (numberOf[cell] === 0) numberOf[cell] = count++;
  const stays = (_: number, at: number): boolean => at < 4 * mesh.count && numberOf[at >> 2] >= 0;
  return {
    corners: mesh.corners.filter(stays),
    neighbours: mesh.neighbours.filter(stays).map((cell) => (cell < 0 ? -1 : numberOf[cell])),
  };
}
