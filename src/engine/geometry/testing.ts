import { plainJob } from '../job';
import { generateNodes } from '../nodes/generate';
import { readNodeSettings } from '../nodes/settings';
import { domainOf } from './build-domain';
import { shapeOutlines } from './shape-outlines';

export const meshOf = (shape) => shapeOutlines(shape, new Map())[0].mesh;

export function joinMeshes(...meshes) {
  const [vertices, triangles] = [[], []];
  for (const mesh of meshes) {
    for (const vertex of mesh.triangles) triangles.push(vertex + vertices.length / 3);
    for (const value of mesh.vertices) vertices.push(value);
  }
  return { vertices: Float64Array.from(vertices), triangles: Int32Array.from(triangles) };
}

export async function nodesOf(shape, settings = {}) {
  const [domain, job] = [domainOf(shape), plainJob()];
  const { nodes } = await generateNodes(domain, readNodeSettings(settings, new Map()), job);
  return { domain, nodes, warnings: job.warnings };
}

export const noticesOf = (shape) =>
  domainOf(shape)
    .notices.map(({ message }) => message)
    .join(' ');
