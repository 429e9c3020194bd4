import { MOST_GLOBAL_NODES } from '../../src/engine/methods/patch-methods';
import { plainJob } from '../../src/engine/job';
import { globalMatrixOf } from '../../src/engine/studies/global-matrix';
import { MOST_DENSE, spectrumOf } from '../../src/engine/studies/spectrum';
import { importFile } from '../../src/formats/import-file';
import type { Case, Figure } from '../case';

const DISC = { type: 'ball', center: [0, 0], radius: 1 };

async function seconds(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** A binary STL file of a closed torus. */
function torus(triangles: number): Uint8Array {
  const side = Math.floor(Math.sqrt(triangles / 2));
  const file = new DataView(new ArrayBuffer(84 + 100 * side * side));
  file.setUint32(80, 2 * side * side, true);
  const angle = (step: number): number => (2 * Math.PI * (step % side)) / side;
  let at = 84;
  const write = (...corners: (readonly [number, number])[]): void => {
    corners.forEach(([i, j], corner) => {
      const radius = 2 + Math.cos(angle(j));
      [radius * Math.cos(angle(i)), radius * Math.sin(angle(i)), Math.sin(angle(j))].forEach((value, axis) =>
        file.setFloat32(at + 12 * (corner + 1) + 4 * axis, value, true),
      );
    });
    at += 50;
  };
  for (let i = 0; i < side; i++)
    for (let j = 0; j < side; j++) {
      write([i, j], [i + 1, j], [i + 1, j + 1]);
      write([i, j], [i + 1, j + 1], [i, j + 1]);
    }
  return new Uint8Array(file.buffer);
}

/** An SVG file of separate squares in rows. */
function squares(count: number): Uint8Array {
  const across = Math.ceil(Math.sqrt(count));
  const body = Array.from(
    { length: count },
    (_, k) => `<rect x="${2 * (k % across)}" y="${2 * Math.floor(k / across)}" width="1" height="1"/>`,
  );
  return new TextEncoder().encode(`<svg xmlns="http://www.w3.org/2000/svg">${body.join('')}</svg>`);
}

/** The time to read a file just below its limit, and that over the time for a tenth of it. */
async function reading(
  label: string,
  name: string,
  make: (size: number) => Uint8Array,
  size: number,
): Promise<Figure[]> {
  const times: number[] = [];
  for (const bytes of [size / 100, size / 10, size].map(make))
    times.push(await seconds(() => importFile(name, bytes)));
  return [
    { name: label, value: times[2], unit: 's' },
    { name: `${label}, over a tenth of them`, value: times[2] / times[1], most: 15 },
  ];
}

export default {
  summary: 'The dense methods and the file readers, just below their limits',
  slow: true,
  async run(bench) {
    const global = await seconds(() =>
      bench.solve({ domain: DISC, nodes: { count: 0.98 * MOST_GLOBAL_NODES }, method: { type: 'global' } }),
    );
    const { solution } = await bench.solve({ domain: DISC, nodes: { count: MOST_DENSE } });
    const spectrum = await seconds(() => spectrumOf(globalMatrixOf(solution), plainJob()));
    return [
      { name: 'global collocation', value: global, unit: 's', most: 60 },
      { name: 'whole spectrum', value: spectrum, unit: 's', most: 60 },
      ...(await reading('2,000,000 triangles', 'torus.stl', torus, 2_000_000)),
      ...(await reading('990,000 SVG elements', 'squares.svg', squares, 990_000)),
    ];
  },
} satisfies Case;
