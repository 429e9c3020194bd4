import { InputError } from '../engine/errors';
import { plural, quote } from '../engine/text';
import { decodeText, linesOf, numbersOn, parseNumber } from './decode';
import { importMesh, meshOfFaces } from './mesh-import';
import type { Read } from './reader';

const NOT_FACES = new Set(['l', 'p', 'curv', 'curv2', 'surf']);

export const read: Read = (bytes, options) => {
  const vertices: number[] = [];
  const faces: number[][] = [];
  let ignored = 0;
  for (const line of linesOf(decodeText(bytes).replace(/\\[ \t]*\n/g, ' '))) {
    const [keyword, ...corners] = line.words;
    if (keyword === 'v') vertices.push(...numbersOn(line, 'a vertex of three numbers', 3, 1));
    else if (keyword === 'f') {
      const face = corners.map((corner) => parseNumber(corner.split('/', 1)[0]));
      if (face.length < 3 || !face.every(Number.isInteger))
        throw new InputError(
          `Line ${line.number} is not a face of three or more vertex numbers: ${quote(line.words.join(' '))}.`,
        );
      // Negative numbers count back from the latest vertex.
      faces.push(face.map((vertex) => (vertex < 0 ? vertices.length / 3 + vertex : vertex - 1)));
    } else if (NOT_FACES.has(keyword)) ignored++;
  }
  if (faces.length === 0) throw new InputError('It holds no faces (lines that start with "f").');
  const imported = importMesh(meshOfFaces(vertices, faces), options);
  if (ignored > 0) imported.warnings.push(`Ignored ${plural(ignored, 'element')} other than faces.`);
  return imported;
};
