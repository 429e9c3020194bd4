import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../engine/errors';
import { domainOf } from '../engine/geometry/build-domain';
import { SQUARE } from '../engine/testing';
import { checkFileSize, embedFiles, filesIn } from './import-file';
import { readSceneFile } from './scene-file';
import { bytesOf, CUBE, EXAMPLES, load, look, obj } from './testing';

const INSERTS = [
  '',
  '-',
  '0',
  '9',
  '.',
  ',',
  '\n',
  ' ',
  '"',
  '<',
  '1e999',
  '1e60',
  '99999999',
  'NaN',
  '__proto__',
  '\0',
];

const edit = fc.record({
  at: fc.nat(),
  cut: fc.constantFrom(0, 0, 1, 1, 2, 12),
  insert: fc.oneof(fc.constantFrom(...INSERTS).map(bytesOf), fc.uint8Array({ minLength: 1, maxLength: 1 })),
});

const edited = (bytes, { at, cut, insert }) => {
  const from = at % (bytes.length + 1);
  return Buffer.concat([bytes.subarray(0, from), insert, bytes.subarray(from + cut)]);
};

async function expectResultOrRefusal(name, bytes) {
  const outcome = await look(name, bytes).catch((error) => error);
  if (outcome instanceof Error) {
    if (!(outcome instanceof InputError)) throw outcome;
    expect(outcome.message).not.toMatch(/undefined|\[object/);
  } else {
    expect([...outcome.bounds.min, ...outcome.bounds.max, outcome.measure ?? 0].every(Number.isFinite)).toBe(
      true,
    );
  }
}

describe.each(Object.entries(EXAMPLES))('%s', (name, content) => {
  const bytes = bytesOf(content);

  test('gives a result or a refusal when cut short', async () => {
    const property = fc.asyncProperty(fc.nat(bytes.length), (length) =>
      expectResultOrRefusal(name, bytes.subarray(0, length)),
    );
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });

  test('gives a result or a refusal when mutated', async () => {
    const property = fc.asyncProperty(fc.noBias(fc.array(edit, { minLength: 1, maxLength: 3 })), (edits) =>
      expectResultOrRefusal(name, edits.reduce(edited, bytes)),
    );
    await fc.assert(property, { seed: 1, numRuns: 150 });
  });

  if (typeof content === 'string') {
    test('reads the same in UTF-16, and with a byte-order mark and Windows line ends', async () => {
      const saved = `\ufeff${content.replaceAll('\n', '\r\n')}`;
      const clean = await load(name, content);
      for (const variant of [saved, Buffer.from(saved, 'utf16le'), Buffer.from(content, 'utf16le').swap16()])
        expect(await load(name, variant)).toEqual(clean);
    });
  }
});

test('a file that is too large, empty or of an unknown kind is refused by name', async () => {
  expect(() => checkFileSize('big.stl', 201e6)).toThrow(/"big.stl" is 201 MB. The limit is 200 MB/);
  await expect(load('a.svg', '')).rejects.toThrow(/"a.svg" cannot be read: it is empty/);
  await expect(load('a.step', 'x')).rejects.toThrow(/Use \.svg/);
});

test('a scene file opens in any encoding, with a warning where that is a guess', () => {
  const text = JSON.stringify({ format: 'meshless-lab', version: 1, title: 'Café', domain: SQUARE });
  for (const encoding of ['utf8', 'utf16le', 'latin1']) {
    const { scene, warnings } = readSceneFile(Buffer.from(text, encoding));
    expect([scene.title, warnings.length]).toEqual(['Café', +(encoding === 'latin1')]);
  }
});

test('a file shape keeps its name and transform, and passes on its options', async () => {
  const open = obj({ ...CUBE, faces: CUBE.faces.slice(1) });
  const embed = (more) =>
    embedFiles({ type: 'file', path: 'a.obj', name: 'part', scale: 2, ...more }, (path, options) =>
      load(path, open, options),
    );
  await expect(embed({})).rejects.toThrow(/not closed.*"cap": true/);
  const domain = domainOf(await embed({ cap: true }));
  expect(domain.measure).toBeCloseTo(8, 9);
  expect(domain.parts[0].names).toContain('part');
});

test('a file can be the profile of an extrusion', async () => {
  const solid = { type: 'extrude', profile: { type: 'file', path: 'a.poly' } };
  expect(filesIn(solid)).toEqual(['a.poly']);
  const { profile } = await embedFiles(solid, (path) => load(path, EXAMPLES[path]));
  expect(domainOf(profile).measure).toBe(12);
});
