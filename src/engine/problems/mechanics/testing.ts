import { readOptions } from '../../options';
import { box, disc, minus, solve, SQUARE } from '../../testing';
import { OPTIONS } from './definition';
import { blankResponse, Material } from './material';

export const SCHEMES = ['hybrid', 'composed'];
/** The schemes as published. */
export const BARE = { stabilisation: 0, balanceShift: false };

export const materialOf = (section) => new Material(readOptions(OPTIONS, section, new Map(), 'problem'));

/** The response of one point to a strain (xx, yy, xy). */
export function respond(material, strain, dt = 0, before = blankResponse(1)) {
  const out = blankResponse(1);
  material.respond(0, ...strain, dt, before, out);
  return out;
}

export const fieldOf = ({ solution }, wanted) => solution.fields.find(({ name }) => name === wanted).values;

/** Timoshenko's cantilever, 2 by 0.5, under a unit load. */
export const beam = (problem, more = {}) => ({
  domain: box([0, 0], [2, 0.5], { name: 'beam' }),
  nodes: { spacing: 0.05 },
  problem: {
    type: 'mechanics',
    plane: 'stress',
    exact: [
      '16 (y - 0.25) ((12 - 3x) x + 2.3 (y^2 - 0.5 y))',
      '-16 (0.9 (y - 0.25)^2 (2 - x) + 5.5 x/16 + (6 - x) x^2)',
    ],
    ...problem,
  },
  boundary: [{ on: 'beam.left', type: 'fixed' }, { type: 'traction' }],
  ...more,
});

/** Lamé's displacement for the radii 1 and 2, under a pressure of 8. */
export const LAME = ['x', 'y'].map((axis) => `8/3 (0.52 + 5.2/(x^2 + y^2)) ${axis}`);

/** A 30° sector of a tube with the radii 1 and 2. */
export const tube = (problem, nodes, pressure: number | string = '8 + 2.5 t') => ({
  domain: minus(
    { type: 'polar', name: 'wall', radius: 2, to: Math.PI / 6 },
    disc(1, [0, 0], { name: 'bore' }),
  ),
  nodes,
  problem: {
    type: 'mechanics',
    material: 'plastic',
    yieldStress: 20,
    center: [0, 0],
    stabilisation: 0,
    ...problem,
  },
  boundary: [
    { on: 'bore', type: 'pressure', value: pressure },
    { on: ['wall.start', 'wall.end'], type: 'slip' },
  ],
});

/** The tube on the papers' nodes: the boundary, a row one spacing inside it, and a relaxed fill. */
export async function layeredTube(problem, h) {
  const { nodes, domain } = await solve(tube({ material: 'elastic' }, { spacing: h }, 1));
  const pair = (xyz, i) => [xyz[3 * i], xyz[3 * i + 1]];
  const [points, normals] = [nodes.positions, nodes.normals].map((xyz) =>
    Array.from(nodes.boundary, (i) => pair(xyz, i)),
  );
  const deeperThan = (depth, point) => domain.distance(...point, 0) > depth * h;
  normals.forEach((normal, k) => {
    const [x, y] = points[k].map((value, axis) => value - h * normal[axis]);
    if (deeperThan(0.9, [x, y]) && points.every(([a, b]) => Math.hypot(x - a, y - b) > 0.7 * h))
      points.push([x, y]);
  });
  const fill = Array.from(nodes.interior, (i) => pair(nodes.positions, i)).filter((point) =>
    deeperThan(1.5, point),
  );
  points.push(...fill);
  for (let sweep = 0; sweep < 20; sweep++) {
    for (const point of fill) {
      for (const other of points) {
        const [x, y] = [point[0] - other[0], point[1] - other[1]];
        const gap = Math.sqrt(x * x + y * y) / h;
        if (gap === 0 || gap > 1.3) continue;
        point[0] += (0.2 * x * (1.3 - gap)) / gap;
        point[1] += (0.2 * y * (1.3 - gap)) / gap;
      }
    }
  }
  return {
    ...tube(problem, {}),
    domain: { type: 'nodes', points, normals, boundary: normals.map((_, k) => k) },
    boundary: [
      { where: 'nx x + ny y < -0.9', type: 'pressure', value: '8 + 2.5 t' },
      { where: 'nx x + ny y < 0.9', type: 'slip' },
    ],
  };
}

/** The unit square on rollers, with a rule for its top. */
export const square = (problem, top, count = 130) => ({
  domain: { ...SQUARE, name: 'square' },
  nodes: { count },
  problem: { type: 'mechanics', ...problem },
  boundary: [
    { on: 'square.top', ...top },
    { on: ['square.left', 'square.bottom'], type: 'slip' },
  ],
});

/**
 * The same tube by 200 linear elements along the radius, loaded in steps: u(r) at the last pressure. Each step
 * iterates on the elastic stiffness, so it needs no tangent.
 */
export function radialSolution(pressures: number[]): (r: number) => number {
  const count = 200;
  const h = 1 / count;
  const material = materialOf({ material: 'plastic', yieldStress: 20 });
  const { shear, lame } = material;
  const radius = (e) => 1 + (e + 0.5) * h;
  // The radial and hoop strain of an element, by its two ends.
  const strains = (e) => [-1, 1].map((sign) => [sign / h, 0.5 / radius(e)]);
  const [diagonal, beside] = [new Float64Array(count + 1), new Float64Array(count)];
  for (let e = 0; e < count; e++) {
    const [a, b] = strains(e);
    const energy = (p, q) =>
      radius(e) * h * (2 * shear * (p[0] * q[0] + p[1] * q[1]) + lame * (p[0] + p[1]) * (q[0] + q[1]));
    diagonal[e] += energy(a, a);
    diagonal[e + 1] += energy(b, b);
    beside[e] = energy(a, b);
  }
  for (let e = 0; e < count; e++) diagonal[e + 1] -= beside[e] ** 2 / diagonal[e];
  const u = new Float64Array(count + 1);
  let before = blankResponse(count);
  for (const pressure of pressures) {
    const now = blankResponse(count);
    for (let pass = 0; pass < 20; pass++) {
      const r = new Float64Array(count + 1).fill(pressure, 0, 1);
      for (let e = 0; e < count; e++) {
        const [a, b] = strains(e);
        material.respond(e, a[0] * u[e] + b[0] * u[e + 1], a[1] * u[e] + b[1] * u[e + 1], 0, 0, before, now);
        [a, b].forEach(
          ([radial, hoop], end) =>
            (r[e + end] -= radius(e) * h * (radial * now.stress[4 * e] + hoop * now.stress[4 * e + 1])),
        );
      }
      for (let e = 0; e < count; e++) r[e + 1] -= (beside[e] / diagonal[e]) * r[e];
      for (let e = count; e >= 0; e--)
        u[e] += r[e] = (r[e] - (e < count ? beside[e] * r[e + 1] : 0)) / diagonal[e];
    }
    before = now;
  }
  return (r) => {
    const e = Math.max(0, Math.min(count - 1, Math.floor((r - 1) / h)));
    return u[e] + ((r - 1) / h - e) * (u[e + 1] - u[e]);
  };
}
