import type { Shape } from '../../src/engine/experiment';
import { domainOf } from '../../src/engine/geometry/build-domain';
import { gridMesh } from '../../src/engine/geometry/mesh';
import { weld } from '../../src/engine/geometry/mesh-repair';
import { meshShape } from '../../src/engine/geometry/shapes/mesh';
import type { Vec3 } from '../../src/engine/geometry/vector';
import { plainJob } from '../../src/engine/job';
import { generateNodes } from '../../src/engine/nodes/generate';
import { readNodeSettings } from '../../src/engine/nodes/settings';
import { median, type Case } from '../case';

const BALL = { type: 'ball', center: [0, 0, 0] };

/** A lobed, non-convex solid with at least this many triangles. */
function lobes(triangles: number): Shape {
  const surface = (u: number, v: number): Vec3 => {
    const [turn, tilt] = [2 * Math.PI * u, Math.PI * (v - 0.5)];
    const radius = 1 + 0.2 * Math.sin(5 * turn) * Math.cos(tilt) ** 2 * Math.cos(3 * tilt);
    return [
      radius * Math.cos(tilt) * Math.cos(turn),
      radius * Math.cos(tilt) * Math.sin(turn),
      radius * Math.sin(tilt),
    ];
  };
  const rows = Math.ceil(Math.sqrt(triangles / 4));
  return meshShape(weld(gridMesh([surface], 2 * rows, rows + 1)));
}

function coastline(vertices: number): Shape {
  const points = Array.from({ length: vertices }, (_, k) => {
    const angle = (2 * Math.PI * k) / vertices;
    const radius = [3, 17, 101, 601, 2003].reduce(
      (sum, wave) => sum + (0.4 / wave) * Math.sin(wave * (angle + 1)),
      1,
    );
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });
  return { type: 'polygon', points };
}

/** The median processor time from a shape to its nodes. */
async function seconds(shape: Shape, count: number, runs: number): Promise<number> {
  const times: number[] = [];
  while (times.length < runs) {
    const start = process.cpuUsage();
    await generateNodes(domainOf(shape), readNodeSettings({ count }, new Map()), plainJob());
    const { user, system } = process.cpuUsage(start);
    times.push((user + system) / 1e6);
  }
  return median(times);
}

export default {
  summary: 'Nodes in large meshes and polygons, against a ball and against ten times fewer',
  async run({ runs }) {
    const mesh = lobes(100_000);
    await seconds(BALL, 10_000, 1);
    const [inBall, inMesh] = [await seconds(BALL, 100_000, runs), await seconds(mesh, 100_000, runs)];
    const [few, many] = [await seconds(mesh, 10_000, runs), await seconds(mesh, 1_000_000, 1)];
    const [small, large] = [
      await seconds(lobes(200_000), 10_000, 1),
      await seconds(lobes(1_990_000), 10_000, 1),
    ];
    const [short, long] = [
      await seconds(coastline(10_000), 10_000, 1),
      await seconds(coastline(100_000), 10_000, 1),
    ];
    return [
      { name: '100,000 nodes in a ball', value: inBall, unit: 's' },
      { name: '100,000 nodes in 100,000 triangles', value: inMesh, unit: 's' },
      { name: 'mesh over ball', value: inMesh / inBall, most: 3 },
      { name: '100,000 nodes over 10,000', value: inMesh / few, most: 15 },
      { name: '1,000,000 nodes over 100,000', value: many / inMesh, most: 15 },
      { name: '10,000 nodes in 2,000,000 triangles', value: large, unit: 's' },
      { name: '2,000,000 triangles over 200,000', value: large / small, most: 15 },
      { name: '10,000 nodes in a polygon of 100,000 vertices', value: long, unit: 's' },
      { name: '100,000 vertices over 10,000', value: long / short, most: 15 },
    ];
  },
} satisfies Case;
