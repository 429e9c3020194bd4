import { InputError } from '../engine/errors';
import { formatCount, quote } from '../engine/text';
import { decodeText, linesOf, parseNumber } from './decode';
import { checkTriangleCount, importMesh, meshOfFaces } from './mesh-import';
import { importNodes } from './node-import';
import type { Read } from './reader';

const SCALARS = [
  { names: ['char', 'int8'], size: 1, get: 'getInt8' },
  { names: ['uchar', 'uint8'], size: 1, get: 'getUint8' },
  { names: ['short', 'int16'], size: 2, get: 'getInt16' },
  { names: ['ushort', 'uint16'], size: 2, get: 'getUint16' },
  { names: ['int', 'int32'], size: 4, get: 'getInt32' },
  { names: ['uint', 'uint32'], size: 4, get: 'getUint32' },
  { names: ['float', 'float32'], size: 4, get: 'getFloat32' },
  { names: ['double', 'float64'], size: 8, get: 'getFloat64' },
] as const;
type Scalar = (typeof SCALARS)[number];

interface Element {
  name: string;
  count: number;
  /** A list has a `length` before its values. */
  properties: { name: string; type: Scalar; length?: Scalar }[];
}

const END = 'end_header';
const LONGEST_HEADER = 1 << 16;

const cutShort = (): InputError =>
  new InputError('It is cut short: it holds less than its header announces.');

function scalarNamed(name = ''): Scalar {
  const scalar = SCALARS.find(({ names }) => names.some((known) => known === name));
  if (!scalar) throw new InputError(`Its header names the unknown type ${quote(name)}.`);
  return scalar;
}

function readHeader(header: string): { format: string; elements: Element[] } {
  const elements: Element[] = [];
  let format = '';
  for (const { number, words } of linesOf(header)) {
    if (words[0] === 'format') format = words[1] ?? '';
    else if (words[0] === 'element') {
      if (!/^\d+$/.test(words[2])) throw new InputError(`Line ${number} gives no count for its element.`);
      elements.push({ name: words[1], count: Number(words[2]), properties: [] });
    } else if (words[0] === 'property') {
      elements
        .at(-1)
        ?.properties.push(
          words[1] === 'list'
            ? { name: words[4], type: scalarNamed(words[3]), length: scalarNamed(words[2]) }
            : { name: words[2], type: scalarNamed(words[1]) },
        );
    }
  }
  return { format, elements };
}

function textValues(text: string): () => number {
  const word = /\S+/g;
  word.lastIndex = text.indexOf(END) + END.length;
  return () => {
    const match = word.exec(text);
    if (!match) throw cutShort();
    const value = parseNumber(match[0].replace(',', '.'));
    if (!Number.isNaN(value) || /nan|inf/i.test(match[0])) return value;
    throw new InputError(
      `Line ${text.slice(0, match.index).split('\n').length} has ${quote(match[0])} where a number should be.`,
    );
  };
}

function binaryValues(bytes: Uint8Array, littleEndian: boolean): (type: Scalar) => number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const header = new TextDecoder('latin1').decode(bytes.subarray(0, LONGEST_HEADER));
  // The data may start with a byte that looks like a line end, so the first line tells how lines end.
  let at = header.indexOf(END) + END.length;
  at += header.startsWith('\r\n', at) && header.includes('ply\r\n') ? 2 : 1;
  return ({ size, get }) => {
    if ((at += size) > bytes.length) throw cutShort();
    return view[get](at - size, littleEndian);
  };
}

export const read: Read = (bytes, options) => {
  const start = decodeText(bytes.subarray(0, LONGEST_HEADER));
  if (!/^\s*ply\s/i.test(start)) throw new InputError('It does not start with "ply".');
  if (!start.includes(END)) throw new InputError(`Its header has no "${END}". It may have been cut short.`);
  const { format, elements } = readHeader(start.slice(0, start.indexOf(END)));
  if (!/^(ascii|binary_(little|big)_endian)$/.test(format))
    throw new InputError(`Its format ${quote(format)} is neither ASCII nor binary.`);
  const next =
    format === 'ascii' ? textValues(decodeText(bytes)) : binaryValues(bytes, format.includes('little'));

  const vertices: number[] = [];
  const faces: number[][] = [];
  for (const { name, count, properties } of elements) {
    if (name === 'face') checkTriangleCount(count);
    const axes = properties.map((property) =>
      name === 'vertex' ? ['x', 'y', 'z'].indexOf(property.name) : -1,
    );
    if (name === 'vertex' && !(axes.includes(0) && axes.includes(1)))
      throw new InputError('Its vertices have no x and y.');
    for (let row = 0; row < count && properties.length > 0; row++) {
      if (name === 'vertex') vertices.push(0, 0, 0);
      properties.forEach(({ name: property, type, length }, k) => {
        const size = length ? next(length) : 1;
        if (!(Number.isInteger(size) && size >= 0))
          throw new InputError(`Its ${name} ${formatCount(row + 1)} has a list of impossible length.`);
        const values: number[] = [];
        while (values.length < size) values.push(next(type));
        if (axes[k] >= 0) vertices[vertices.length - 3 + axes[k]] = values[0];
        else if (name === 'face' && /^vertex_ind(ex|ices)$/.test(property)) faces.push(values);
      });
    }
  }
  if (elements.some(({ name }) => name === 'tristrips'))
    throw new InputError('It holds triangle strips. Export it again with plain faces.');
  if (faces.length > 0) return importMesh(meshOfFaces(vertices, faces), options);
  if (elements.some(({ name, count }) => name === 'face' && count > 0))
    throw new InputError('Its faces have no "vertex_indices".');
  const points = Array.from({ length: vertices.length / 3 }, (_, k) => vertices.slice(3 * k, 3 * k + 3));
  return importNodes({ points }, ['It has no faces, so its vertices were read as nodes.']);
};
