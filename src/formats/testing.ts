import { encode } from 'fast-png';
import { importFile } from './import-file';
import { inspect } from './inspect';

export const bytesOf = (content) =>
  typeof content === 'string' ? new TextEncoder().encode(content) : content;
export const load = (name, content, options = {}) => importFile(name, bytesOf(content), options);
export const look = async (name, content, options = {}) => inspect(await load(name, content, options));
export const measure = async (name, content, options = {}) => (await look(name, content, options)).measure;

export const svg = (body, root = 'viewBox="0 0 100 100"') =>
  `<svg xmlns="http://www.w3.org/2000/svg" ${root}>${body}</svg>`;

/** Groups are written on one line here: code, value, code, value. */
export const dxf = (entities, blocks = '', tables = '') =>
  `0 SECTION 2 TABLES ${tables} 0 ENDSEC 0 SECTION 2 BLOCKS ${blocks} 0 ENDSEC 0 SECTION 2 ENTITIES ${entities} 0 ENDSEC 0 EOF `.replace(
    /\s+/g,
    '\n',
  );

/** `shade` gives 0 for black and 255 for white, at a pixel's centre, with y upwards. */
export function png(width, height, shade) {
  const data = new Uint8Array(width * height).map((_, k) =>
    shade((k % width) + 0.5, height - Math.floor(k / width) - 0.5),
  );
  return encode({ width, height, data, channels: 1 });
}

/** A prism of height 1 over a polygon that runs anticlockwise. */
export function prism(base) {
  const n = base.length;
  const ring = [...base.keys()];
  return {
    vertices: [0, 1].flatMap((z) => base.map(([x, y]) => [x, y, z])),
    faces: [
      ring.toReversed(),
      ring.map((k) => k + n),
      ...ring.map((k) => [k, (k + 1) % n, ((k + 1) % n) + n, k + n]),
    ],
  };
}

export const CUBE = prism([
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
]);

const trianglesOf = ({ vertices, faces }) =>
  faces.flatMap((face) =>
    face.slice(2).map((last, k) => [face[0], face[k + 1], last].map((v) => vertices[v])),
  );

export const obj = ({ vertices, faces }) =>
  [
    ...vertices.map((v) => `v ${v.join(' ')}`),
    ...faces.map((face) => `f ${face.map((v) => v + 1).join(' ')}`),
    '',
  ].join('\n');

export function textStl(mesh) {
  const facets = trianglesOf(mesh).map(
    (corners) =>
      `facet normal 0 0 0\nouter loop\n${corners.map((v) => `vertex ${v.join(' ')}\n`).join('')}endloop\nendfacet\n`,
  );
  return `solid part\n${facets.join('')}endsolid part\n`;
}

export function binaryStl(mesh, header = '') {
  const triangles = trianglesOf(mesh);
  const bytes = Buffer.alloc(84 + 50 * triangles.length);
  bytes.write(header);
  bytes.writeUInt32LE(triangles.length, 80);
  triangles.forEach((corners, t) =>
    corners.flat().forEach((value, k) => bytes.writeFloatLE(value, 96 + 50 * t + 4 * k)),
  );
  return bytes;
}

export function ply({ vertices, faces }, format = 'ascii') {
  const header = `ply\nformat ${format} 1.0\nelement vertex ${vertices.length}\nproperty uchar red\nproperty double x\nproperty double y\nproperty double z\nelement face ${faces.length}\nproperty list uchar int vertex_indices\nend_header\n`;
  if (format === 'ascii')
    return (
      header +
      [...vertices.map((v) => [10, ...v]), ...faces.map((face) => [face.length, ...face])]
        .map((row) => `${row.join(' ')}\n`)
        .join('')
    );
  const ordered = (array) =>
    format.includes('big') ? Buffer.from(array.buffer).reverse() : Buffer.from(array.buffer);
  return Buffer.concat([
    Buffer.from(header),
    ...vertices.flatMap((v) => [Buffer.of(10), ...v.map((x) => ordered(Float64Array.of(x)))]),
    ...faces.flatMap((face) => [Buffer.of(face.length), ...face.map((v) => ordered(Int32Array.of(v)))]),
  ]);
}

/** x, y and a boundary flag on a 5 × 5 grid. */
export const GRID = Array.from({ length: 25 }, (_, k) => [
  (k % 5) / 4 - 0.5,
  Math.floor(k / 5) / 4,
  +(k % 5 === 0 || k % 5 === 4 || k < 5 || k >= 20),
]);
export const table = (rows, separator = ',') => rows.map((row) => `${row.join(separator)}\n`).join('');

const SIDE = [
  [0, 0],
  [0.25, 0.06],
  [0.5, 0.06],
  [1, 0],
];
const LOWER = SIDE.map(([x, y]) => [x, -y / 2]);
export const SELIG = `NACA 0009 mod\n${table([...SIDE.toReversed(), ...LOWER.slice(1)], '  ')}`;
export const LEDNICER = `NACA 0009 mod\n 4. 4.\n\n${table(SIDE, '  ')}\n${table(LOWER, '  ')}`;

/** A 4 × 4 square round a 2 × 2 one. */
export const poly = (seeds) =>
  `# two squares\n8 2 0 0\n1 0 0\n2 4 0\n3 4 4\n4 0 4\n5 1 1\n6 3 1\n7 3 3\n8 1 3\n8 0\n1 1 2\n2 2 3\n3 3 4\n4 4 1\n5 5 6\n6 6 7\n7 7 8\n8 8 5\n${seeds.length}\n${table(
    seeds.map((seed, k) => [k + 1, ...seed]),
    ' ',
  )}`;

export const square = (x, y, side) => [
  [x, y],
  [x + side, y],
  [x + side, y + side],
  [x, y + side],
  [x, y],
];

/** One small file for each reader. */
export const EXAMPLES = {
  'a.svg': svg(
    '<style>.a{fill:none;stroke:red}</style><clipPath id="c"><circle r="30"/></clipPath><g transform="rotate(5 1 2)"><path id="p" d="M10 10h20a5 8 30 0 1 0 20C20 40 15 35 10 30z" clip-path="url(#c)"/></g><use href="#p" x="40"/><rect class="a" x="5" y="60" width="20" height="10" rx="2"/>',
  ),
  'a.dxf': dxf(
    '0 LWPOLYLINE 70 1 10 0 20 0 10 9 20 0 42 0.5 10 9 20 9 10 0 20 9 0 INSERT 2 B 10 2 20 2 70 2 44 3 0 POLYLINE 0 VERTEX 10 1 20 6 0 VERTEX 10 3 20 6 0 SEQEND 0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 10 1 20 6 10 2 20 8 10 3 20 6',
    '0 BLOCK 2 B 0 CIRCLE 10 0 20 0 40 1 0 ENDBLK',
  ),
  'a.geojson': JSON.stringify({
    type: 'Feature',
    geometry: { type: 'MultiPolygon', coordinates: [[square(0, 0, 4), square(1, 1, 1)]] },
  }),
  'a.poly': poly([[2, 2]]),
  'selig.dat': SELIG,
  'lednicer.dat': LEDNICER,
  'outline.csv': table([['x', 'y'], ...square(0.5, 0.25, 4), ...square(1.5, 1.5, 1)]),
  'nodes.csv': table([['x', 'y', 'flag'], ...GRID]),
  'nodes.txt': table(GRID, ' '),
  'a.png': png(16, 16, (x, y) => (Math.hypot(x - 8, y - 8) < 6 ? 0 : 255)),
  'text.stl': textStl(CUBE),
  'binary.stl': binaryStl(CUBE),
  'a.obj': obj(CUBE),
  'text.ply': ply(CUBE),
  'binary.ply': ply(CUBE, 'binary_little_endian'),
};
