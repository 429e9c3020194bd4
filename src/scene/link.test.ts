import { readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fragmentOf, MOST_INFLATED_BYTES, sceneOfFragment } from './link';
import { restoreScene } from './restore';

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8').trim();
const SCENE = JSON.parse(fixture('version-1.json'));
const LINK = fixture('version-1-link.txt');
const linkTo = (text) => `#scene=1.${deflateSync(text).toString('base64url')}`;

test('the frozen version 1 link opens with its scene and its view', async () => {
  expect(await sceneOfFragment(LINK)).toEqual({
    ...SCENE,
    view: {
      field: 'u',
      colorMap: 'plasma',
      camera: { center: [0.25, -0.5], size: [1.5, 1] },
      step: 'nodes',
      inspect: [0.6, -0.4, 0],
      pinned: ['parameters.k', 'method.degree'],
    },
  });
});

test('the scenes in the frozen version 1 autosave open whole', () => {
  const scenes = JSON.parse(fixture('version-1-autosave.json'))
    .flatMap(({ entries }) => Object.values(entries))
    .flatMap(({ scene }) => scene ?? []);
  expect(scenes).toHaveLength(2);
  for (const scene of scenes) expect(restoreScene(scene)).toEqual(scene);
});

test('any text and any number come back exactly, from characters that are safe in an address', async () => {
  const numbers = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
  const property = fc.asyncProperty(
    fc.string({ unit: 'binary', maxLength: 3000, size: 'max' }),
    numbers,
    async (title, k) => {
      const scene = { ...SCENE, title, parameters: { k } };
      const fragment = await fragmentOf(scene);
      expect(fragment).toMatch(/^#scene=1\.[\w-]+$/);
      expect(await sceneOfFragment(fragment)).toEqual(scene);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 25 });
});

test('a link that is cut short or altered says so', async () => {
  const lengths = Array.from(LINK, (_, k) => k).filter((k) => k < 14 || k % 13 === 0 || k > LINK.length - 9);
  for (const length of lengths)
    await expect(sceneOfFragment(LINK.slice(0, length))).rejects.toThrow('cut short');
  for (let at = 20; at < LINK.length - 2; at += 31) {
    const altered = LINK.slice(0, at) + (LINK[at] === 'A' ? 'B' : 'A') + LINK.slice(at + 1);
    await expect(sceneOfFragment(altered)).rejects.toThrow('damaged');
  }
});

test('a link survives wrapping and the punctuation after it', async () => {
  const mangled = `${LINK.slice(0, 70)}%0A${LINK.slice(70, 140)} ${LINK.slice(140)}).`;
  expect(await sceneOfFragment(mangled)).toEqual(await sceneOfFragment(LINK));
});

test('a newer encoding and a newer scene both say so', async () => {
  await expect(sceneOfFragment(LINK.replace('=1.', '=2.'))).rejects.toThrow('newer Meshless Lab');
  await expect(sceneOfFragment(linkTo(JSON.stringify({ ...SCENE, version: 2 })))).rejects.toThrow(
    'newer Meshless Lab',
  );
});

test('a link inflates to 20 MB and no more, and none is made that is too long', async () => {
  const padded = (length) => linkTo(JSON.stringify(SCENE).padEnd(length));
  expect(await sceneOfFragment(padded(MOST_INFLATED_BYTES))).toEqual(SCENE);
  await expect(sceneOfFragment(padded(MOST_INFLATED_BYTES + 1))).rejects.toThrow('more than 20 MB');
  expect(await fragmentOf({ ...SCENE, title: ' '.repeat(MOST_INFLATED_BYTES) })).toBeUndefined();
  const { length } = await fragmentOf(SCENE);
  expect(await fragmentOf(SCENE, length)).toHaveLength(length);
  expect(await fragmentOf(SCENE, length - 1)).toBeUndefined();
});
