import { z } from 'zod';
import { fromBase64, toBase64 } from '../../base64';
import { InputError } from '../../errors';
import type { Shape } from '../../experiment';
import { plural } from '../../text';
import { findCreases, type Mesh } from '../mesh';
import { gapPoints, repairMesh } from '../mesh-repair';
import { defineShape } from '../primitive';

export function meshShape({ vertices, triangles }: Mesh): Shape {
  return { type: 'mesh', vertices: toBase64(vertices), triangles: toBase64(triangles) };
}

export function decodeMesh(encoded: { vertices: string; triangles: string }, path: string): Mesh {
  const [coordinates, indices] = [fromBase64(encoded.vertices), fromBase64(encoded.triangles)];
  if (coordinates && indices && coordinates.length % 24 === 0 && indices.length % 12 === 0) {
    const vertices = new Float64Array(coordinates.buffer);
    const triangles = new Int32Array(indices.buffer);
    if (vertices.every(Number.isFinite) && triangles.every((v) => v >= 0 && v < vertices.length / 3))
      return { vertices, triangles };
  }
  throw new InputError('The embedded mesh is damaged. Load its file again.', { path });
}

export const mesh = defineShape({
  id: 'mesh',
  solid: true,
  label: 'Mesh',
  help: 'A closed triangle surface. Its smooth patches are named patch1, patch2, …',
  options: {
    vertices: {
      kind: 'data',
      schema: z.string(),
      required: true,
      level: 'hidden',
      label: 'Vertices',
      help: 'x, y, z as little-endian doubles, in base64.',
    },
    triangles: {
      kind: 'data',
      schema: z.string(),
      required: true,
      level: 'hidden',
      label: 'Triangles',
      help: 'Three vertex numbers each, as little-endian 32-bit integers, in base64.',
    },
    cap: {
      kind: 'flag',
      default: false,
      label: 'Cap holes',
      help: 'Closes the holes of an open mesh. The caps are named cap1, cap2, …',
    },
  },
  build(values, { path, notify }) {
    const { mesh, gaps, sheetOf, firstCap, repairs } = repairMesh(decodeMesh(values, path), values.cap);
    if (gaps.length > 0) {
      throw new InputError(
        `The mesh is not closed: ${plural(gaps.length / 2, 'edge')} border a gap, so it has no inside.`,
        {
          path,
          marks: gapPoints(mesh, gaps),
          remedy: values.cap ? undefined : { label: 'Cap the holes', set: { [`${path}.cap`]: true } },
        },
      );
    }
    for (const repair of repairs) notify(repair);
    const { creases, patchOf, patchCount } = findCreases(mesh, firstCap);
    const walls = patchOf[firstCap] ?? patchCount;
    const faces = Array.from({ length: patchCount }, (_, k) =>
      k < walls ? [`patch${k + 1}`] : [`cap${k + 1 - walls}`, 'caps'],
    );
    return { dimension: 3, mesh, faces, faceOf: patchOf, creases, shellOf: sheetOf };
  },
});
