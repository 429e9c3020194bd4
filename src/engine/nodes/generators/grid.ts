import type { BoundaryPoint, Domain } from '../../geometry/domain';
import { dot, minus, plus, pointAt, unit, vec3, type Vec3 } from '../../geometry/vector';
import { boundaryNodes } from '../boundary-nodes';
import { defineGenerator, type GeneratorInput } from '../generator';
import { NodeBuilder } from '../node-builder';
import { Clipper } from '../seeds';
import { visitLattice, type Lattice } from './lattice';

/** A grid point this close to the boundary, in spacings, lies on it. */
const TOUCHING = 1e-4;
/** A bounding box is filled by whole cells once it is this many spacings wide. */
const LEAST_CELLS = 2;

const isAlongAxis = (normal: Vec3): boolean => normal.some((entry) => Math.abs(entry) > 1 - 1e-12);

/** The grid that fits the bounding box. If `pliant`, each axis makes up for the rounding of those before. */
function fittedGrid({ domain: { bounds, dimension }, pliant }: GeneratorInput, s: number): Lattice {
  const sides = minus(bounds.max, bounds.min);
  const cells = [0, 0, 0];
  let owed = 1;
  for (const axis of [0, 1, 2].slice(0, dimension).sort((a, b) => sides[a] - sides[b])) {
    const wanted = (owed * sides[axis]) / s;
    cells[axis] = Math.max(LEAST_CELLS, Math.round(wanted));
    if (pliant) owed = Math.max(0.8, wanted / cells[axis]);
  }
  return {
    origin: bounds.min,
    steps: vec3(cells.map((count, axis) => count && sides[axis] / count)),
    counts: vec3(cells.map((count) => count + 1)),
  };
}

/** The boundary node at a grid point on a wall that runs along the grid. Where walls meet, their normals are averaged. */
function onWall(domain: Domain, point: Vec3, s: number): BoundaryPoint | undefined {
  const facets = domain.facets.within(point, TOUCHING * s).sort((a, b) => a - b);
  const walls: BoundaryPoint[] = [];
  let place = point;
  for (const facet of facets) {
    const wall = domain.snap(facet, place);
    if (!isAlongAxis(wall.normal) || !isAlongAxis(domain.facets.normal(facet))) return undefined;
    if (walls.some(({ normal }) => dot(normal, wall.normal) > 0.5)) continue;
    walls.push(wall);
    place = wall.point;
  }
  const normal = unit(walls.reduce<Vec3>((sum, wall) => plus(sum, wall.normal), [0, 0, 0]));
  return dot(normal, normal) > 0 ? { point: place, normal, part: walls[0].part } : undefined;
}

export const grid = defineGenerator({
  id: 'grid',
  label: 'Cartesian grid',
  help: 'The grid of finite differences, fitted to the bounding box. Its spacing is the same everywhere.',
  options: {},
  density: { 2: { volume: 1, boundary: 0.5 }, 3: { volume: 1, boundary: 0.5 } },
  uniform: true,
  async generate(input) {
    const { domain, spacing, random, job } = input;
    const s = spacing.at(...domain.bounds.min);
    const lattice = fittedGrid(input, s);
    const { origin, steps } = lattice;
    const nodes = new NodeBuilder(domain);
    const bed = new Clipper(nodes, input);
    const inside: number[] = [];
    await visitLattice(bed, lattice, (i, j, k) => {
      const point: Vec3 = [origin[0] + i * steps[0], origin[1] + j * steps[1], origin[2] + k * steps[2]];
      const depth = bed.terrain.depth(...point, s);
      if (depth > TOUCHING * s) inside.push(...point);
      else if (depth >= -TOUCHING * s) {
        const node = onWall(domain, point, s);
        if (node) nodes.addBoundary(node, s);
      }
    });

    // The rest of the boundary gets the usual nodes.
    const usual = await boundaryNodes(domain, spacing, random, job);
    const rest = usual.part
      .map((part, i) => ({ point: pointAt(usual.positions, i), normal: pointAt(usual.normals, i), part }))
      .filter(({ point, normal }) => {
        const count = nodes.within(...point, 0.75 * Math.max(s, ...steps));
        return !nodes.found.subarray(0, count).some((other) => {
          const offset = minus(pointAt(nodes.positions, other), point);
          const across = dot(offset, normal) > 0 && dot(pointAt(nodes.normals, other), normal) < -0.5;
          const sameWall = offset.some((gap, axis) => Math.abs(gap) < TOUCHING * s && normal[axis] !== 0);
          return sameWall || (!across && dot(offset, offset) < (s * s) / 4);
        });
      });
    for (const node of rest) nodes.addBoundary(node, s);
    for (let i = 0; i < inside.length; i += 3) {
      bed.sow(inside[i], inside[i + 1], inside[i + 2], s);
      if (i % 8192 === 0) await job.tick();
    }
    return nodes.finish();
  },
});
