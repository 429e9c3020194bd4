import { encode } from 'fast-png';
import { expect, test } from 'vitest';
import { domainOf } from '../../engine/geometry/build-domain';
import { load, look, measure, png } from '../testing';

const block = (x, y) => (x > 2 && x < 12 && y > 3 && y < 8 ? 0 : 255);

test('a rectangle of pixels keeps its corners, the right way up', async () => {
  expect(await look('a.png', png(20, 20, block))).toMatchObject({
    measure: 50,
    bounds: { min: [2, 3], max: [12, 8] },
    warnings: [],
  });
});

test('a ring of pixels loses its staircase and keeps its area', async () => {
  const radius = (x, y) => Math.hypot(x - 50.3, y - 49.8);
  const domain = domainOf(
    (
      await load(
        'a.png',
        png(100, 100, (x, y) => (Math.abs(radius(x, y) - 30) < 10 ? 0 : 255)),
      )
    ).shape,
  );
  expect(domain.measure / (1200 * Math.PI)).toBeCloseTo(1, 2);
  expect(domain.boundaryMeasure / (120 * Math.PI)).toBeCloseTo(1, 2);
  expect(Math.max(...domain.turns.map(Math.abs))).toBeLessThan(0.35);
});

test('the rim decides which shade is the background, unless `region` does', async () => {
  const negative = png(20, 20, (x, y) => 255 - block(x, y));
  expect(await measure('a.png', negative)).toBe(50);
  expect(await measure('a.png', negative, { region: 'dark' })).toBe(350);
});

test('one-bit, palette and transparent images read alike', async () => {
  const size = { width: 12, height: 8 };
  const rows = (inside, outside) => Uint8Array.from([outside, ...Array(6).fill(inside), outside].flat());
  const across = (inside, outside) =>
    rows([outside, ...Array(10).fill(inside), outside].flat(), Array(12).fill(outside).flat());
  const images = [
    { ...size, channels: 1, depth: 1, data: rows([0x80, 0x10], [0xff, 0xf0]) },
    {
      ...size,
      channels: 1,
      data: across([1], [0]),
      palette: [
        [255, 255, 255],
        [0, 0, 128],
      ],
    },
    { ...size, channels: 4, data: across([0, 0, 0, 255], [0, 0, 0, 0]) },
    { ...size, channels: 2, data: across([255, 255], [255, 0]) },
  ];
  for (const image of images) expect(await measure('a.png', encode(image))).toBe(60);
});

test('specks are dropped, and a blank or damaged image is refused', async () => {
  const speckled = png(20, 20, (x, y) => (x === 16.5 && y === 16.5 ? 0 : block(x, y)));
  expect(await look('a.png', speckled)).toMatchObject({
    measure: 50,
    warnings: [expect.stringMatching(/1 speck/)],
  });
  await expect(
    load(
      'a.png',
      png(5, 5, () => 255),
    ),
  ).rejects.toThrow(/one shade/);
  await expect(load('a.png', speckled.subarray(0, 50))).rejects.toThrow(/cut short/);
});
