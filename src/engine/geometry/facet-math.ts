/** Tests against one segment or triangle, whose corners start at `c[at]`. They allocate nothing. */

/** The squared distance to the segment between the points at `a` and `b`. The nearest point goes to `out`. */
export function segmentGap(
  c: Float64Array,
  a: number,
  b: number,
  p: Float64Array,
  out: Float64Array,
): number {
  const ex = c[b] - c[a],
    ey = c[b + 1] - c[a + 1],
    ez = c[b + 2] - c[a + 2];
  const px = p[0] - c[a],
    py = p[1] - c[a + 1],
    pz = p[2] - c[a + 2];
  const along = px * ex + py * ey + pz * ez;
  const t = along <= 0 ? 0 : Math.min(1, along / (ex * ex + ey * ey + ez * ez));
  out[0] = c[a] + t * ex;
  out[1] = c[a + 1] + t * ey;
  out[2] = c[a + 2] + t * ez;
  const dx = px - t * ex,
    dy = py - t * ey,
    dz = pz - t * ez;
  return dx * dx + dy * dy + dz * dz;
}

/** The same for a triangle, or Infinity when its plane is already farther than √bound. */
export function triangleGap(
  c: Float64Array,
  at: number,
  p: Float64Array,
  bound: number,
  out: Float64Array,
): number {
  const ux = c[at + 3] - c[at],
    uy = c[at + 4] - c[at + 1],
    uz = c[at + 5] - c[at + 2];
  const vx = c[at + 6] - c[at],
    vy = c[at + 7] - c[at + 1],
    vz = c[at + 8] - c[at + 2];
  const px = p[0] - c[at],
    py = p[1] - c[at + 1],
    pz = p[2] - c[at + 2];
  const nx = uy * vz - uz * vy,
    ny = uz * vx - ux * vz,
    nz = ux * vy - uy * vx;
  const area2 = nx * nx + ny * ny + nz * nz;
  const height = px * nx + py * ny + pz * nz;
  if (height * height > bound * area2) return Infinity;
  // The barycentric coordinates of the projection, times area2.
  const s = (py * vz - pz * vy) * nx + (pz * vx - px * vz) * ny + (px * vy - py * vx) * nz;
  const t = (uy * pz - uz * py) * nx + (uz * px - ux * pz) * ny + (ux * py - uy * px) * nz;
  if (s >= 0 && t >= 0 && s + t <= area2 && area2 > 0) {
    out[0] = p[0] - (nx * height) / area2;
    out[1] = p[1] - (ny * height) / area2;
    out[2] = p[2] - (nz * height) / area2;
    return (height * height) / area2;
  }
  const first = t <= 0 ? segmentGap(c, at, at + 3, p, out) : Infinity;
  const second = s <= 0 ? segmentGap(c, at, at + 6, p, out) : Infinity;
  const third = s + t >= area2 ? segmentGap(c, at + 3, at + 6, p, out) : Infinity;
  if (third <= first && third <= second) return third;
  return first < second ? segmentGap(c, at, at + 3, p, out) : segmentGap(c, at, at + 6, p, out);
}

/** ±1 if the ray from p along +x leaves or enters through the segment, else 0. */
export function segmentWinding(c: Float64Array, at: number, p: Float64Array): number {
  const ay = c[at + 1] - p[1],
    by = c[at + 4] - p[1];
  if (ay > 0 === by > 0) return 0;
  const side = (c[at] - p[0]) * by - (c[at + 3] - p[0]) * ay;
  return by > 0 ? +(side > 0) : -(side < 0);
}

/** The side of an edge on which the ray passes. Ties break as if the ray were nudged, alike for both triangles of the edge. */
function sideOf(area: number, ay: number, az: number, by: number, bz: number): number {
  return Math.sign(area || az - bz || by - ay);
}

export function triangleWinding(c: Float64Array, at: number, p: Float64Array): number {
  const ay = c[at + 1] - p[1],
    az = c[at + 2] - p[2];
  const by = c[at + 4] - p[1],
    bz = c[at + 5] - p[2];
  const cy = c[at + 7] - p[1],
    cz = c[at + 8] - p[2];
  const ab = ay * bz - az * by,
    bc = by * cz - bz * cy,
    ca = cy * az - cz * ay;
  const side = sideOf(ab, ay, az, by, bz);
  if (side !== sideOf(bc, by, bz, cy, cz) || side !== sideOf(ca, cy, cz, ay, az)) return 0;
  const ahead = bc * (c[at] - p[0]) + ca * (c[at + 3] - p[0]) + ab * (c[at + 6] - p[0]);
  return ahead * side > 0 ? side : 0;
}

/** Whether the path from p[0..3] to p[3..6] crosses the segment. */
export function segmentCrossed(c: Float64Array, at: number, p: Float64Array): boolean {
  const dx = p[3] - p[0],
    dy = p[4] - p[1];
  const ax = c[at] - p[0],
    ay = c[at + 1] - p[1],
    bx = c[at + 3] - p[0],
    by = c[at + 4] - p[1];
  if (dx * ay - dy * ax > 0 === dx * by - dy * bx > 0) return false;
  return ax * by - ay * bx > 0 !== (ax - dx) * (by - dy) - (ay - dy) * (bx - dx) > 0;
}

export function triangleCrossed(c: Float64Array, at: number, p: Float64Array): boolean {
  const dx = p[3] - p[0],
    dy = p[4] - p[1],
    dz = p[5] - p[2];
  const ax = c[at] - p[0],
    ay = c[at + 1] - p[1],
    az = c[at + 2] - p[2];
  const bx = c[at + 3] - p[0],
    by = c[at + 4] - p[1],
    bz = c[at + 5] - p[2];
  const cx = c[at + 6] - p[0],
    cy = c[at + 7] - p[1],
    cz = c[at + 8] - p[2];
  const nx = ay * bz - az * by,
    ny = az * bx - ax * bz,
    nz = ax * by - ay * bx;
  const ab = dx * nx + dy * ny + dz * nz;
  const bc = dx * (by * cz - bz * cy) + dy * (bz * cx - bx * cz) + dz * (bx * cy - by * cx);
  if (ab * bc < 0) return false;
  const ca = dx * (cy * az - cz * ay) + dy * (cz * ax - cx * az) + dz * (cx * ay - cy * ax);
  if (ab * ca < 0 || bc * ca < 0) return false;
  const reached = (cx * nx + cy * ny + cz * nz) / (ab + bc + ca);
  return reached >= 0 && reached <= 1;
}
