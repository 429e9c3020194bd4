import { range } from '../engine/arrays';
import { InputError } from '../engine/errors';
import { formatCount } from '../engine/text';
import { decodeText, linesOf, numbersOn } from './decode';
import { checkTriangleCount, importMesh } from './mesh-import';
import type { Read } from './reader';

const HEADER = 84;
const RECORD = 50;

function binaryCorners(bytes: Uint8Array): Float64Array {
  if (bytes.length < HEADER) throw new InputError('It is too short to be an STL file.');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const count = view.getUint32(HEADER - 4, true);
  const present = Math.floor((bytes.length - HEADER) / RECORD);
  if (count > present)
    throw new InputError(
      `It is cut short, or is not STL: it announces ${formatCount(count)} triangles and holds ${formatCount(present)}.`,
    );
  checkTriangleCount(count);
  return new Float64Array(9 * count).map((_, k) =>
    view.getFloat32(HEADER + RECORD * Math.floor(k / 9) + 12 + 4 * (k % 9), true),
  );
}

function textCorners(text: string): Float64Array {
  const corners: number[] = [];
  for (const line of linesOf(text)) {
    if (line.words[0].toLowerCase() === 'vertex')
      corners.push(...numbersOn(line, 'a vertex of three numbers', 3, 1));
  }
  if (corners.length % 9 !== 0) throw new InputError('It is cut short: its last triangle lacks a vertex.');
  return Float64Array.from(corners);
}

export const read: Read = (bytes, options) => {
  // Binary headers may start with "solid" too, so look for the keywords that must follow it in text.
  const isText = /facet\s+normal|outer\s+loop|endsolid/i.test(decodeText(bytes.subarray(0, 1024)));
  const vertices = isText ? textCorners(decodeText(bytes)) : binaryCorners(bytes);
  return importMesh({ vertices, triangles: range(vertices.length / 3) }, options);
};
