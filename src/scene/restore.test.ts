import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../engine/errors';
import { planRun } from '../engine/pipeline/run';
import { Stages } from '../engine/pipeline/stages';
import { solve } from '../engine/testing';
import { withValue } from './key-paths';
import { parseScene, restoreScene } from './restore';

const TEXT = readFileSync(new URL('fixtures/version-1.json', import.meta.url), 'utf8');
const SCENE = JSON.parse(TEXT);

test('the frozen version 1 scene opens whole and means what it meant', async () => {
  expect(parseScene(TEXT)).toEqual(SCENE);
  const { domain, solution } = await solve(parseScene(TEXT));
  expect(domain.measure).toBeCloseTo(4 - 0.09 * Math.PI - 0.02 - 0.04, 7);
  expect(domain.contains(-0.55, 0.55, 0)).toBe(false);
  expect(solution.error.max).toBeLessThan(1e-8);
});

test('frozen version 1 scenes of every kind open whole, with their geometry', async () => {
  const scenes = JSON.parse(
    readFileSync(new URL('fixtures/version-1-catalog.json', import.meta.url), 'utf8'),
  );
  for (const scene of scenes) expect(restoreScene(scene)).toEqual(scene);
  expect((await planRun(scenes.at(-1), new Stages())).domain.measure).toBeCloseTo(1 / 6, 12);
});

test('a domain is all that a scene needs', async () => {
  const { nodes } = await solve(
    restoreScene({ format: 'meshless-lab', version: 1, domain: { type: 'ball' } }),
  );
  expect(Math.abs(nodes.count / 3000 - 1)).toBeLessThan(0.05);
});

test.each([
  ['nodes.spaceing', 0.1, 'Unknown key "spaceing" in "nodes". Did you mean "spacing"?'],
  ['colour', 'red', 'Unknown key "colour"'],
  ['domain.shapes.1.centre', [0, 0], 'Did you mean "center"?'],
  ['problem.velocity', [1, 0], 'Unknown key "velocity" in "problem"'],
  ['boundary.0.kind', 'x', 'Unknown key "kind" in "boundary.0"'],
  ['parameters.k.default', 1, 'Unknown key "default"'],
  ['__proto__', {}, 'Unknown key "__proto__"'],
  ['domain.shapes.0.type', 'bxo', 'Did you mean "box"?'],
  ['domain.shapes.0.max', undefined, '"domain.shapes.0.max" is missing.'],
  ['domain.shapes.0.min', [1], 'must be a list of 2 or 3'],
  ['method.kernel', 'gauss', 'must be phs, gaussian'],
  ['method.degree', true, 'must be a number'],
  ['parameters.sin', 1, 'already has a meaning'],
  ['domain', undefined, '"domain" is missing.'],
  ['format', 'other', 'not a Meshless Lab scene'],
  ['version', 2, 'from a newer Meshless Lab'],
])('%s = %j is refused by name', (path, value, words) => {
  expect(() => restoreScene(withValue(SCENE, path, value))).toThrow(words);
});

test.each([
  ['method.degree', 9, 'at most 8'],
  ['method.degree', 'k / 3', 'a whole number'],
  ['nodes.count', 3e6, 'at most 2,000,000'],
  ['domain.shapes.1.radius', 'r - 1', 'Radius is −0.7. It must be positive.'],
])('%s = %j is out of range', async (path, value, words) => {
  await expect(solve(restoreScene(withValue(SCENE, path, value)))).rejects.toMatchObject({
    message: expect.stringContaining(words),
    details: { path },
  });
});

test('shapes nest 64 deep and no deeper', () => {
  const nested = (depth) => (depth === 0 ? { type: 'ball' } : { type: 'union', shapes: [nested(depth - 1)] });
  expect(restoreScene({ ...SCENE, domain: nested(64) }).domain.type).toBe('union');
  expect(() => restoreScene({ ...SCENE, domain: nested(65) })).toThrow('64 deep');
});

test('every truncation of a file is refused plainly', () => {
  for (let length = 0; length < TEXT.trimEnd().length; length += 7)
    expect(() => parseScene(TEXT.slice(0, length))).toThrow(InputError);
  expect(() => parseScene(TEXT.slice(0, 200))).toThrow('cut short');
});

test('any value in any place is accepted or refused with an InputError', async () => {
  const pathsOf = (value, path) =>
    typeof value === 'object'
      ? Object.keys(value).flatMap((key) => [path + key, ...pathsOf(value[key], `${path}${key}.`)])
      : [];
  const property = fc.asyncProperty(
    fc.constantFrom(...pathsOf(SCENE, '')),
    fc.jsonValue({ maxDepth: 2 }),
    async (path, value) => {
      try {
        expect(
          (await planRun(restoreScene(withValue(SCENE, path, value)), new Stages())).domain.measure,
        ).toBeGreaterThan(0);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 300 });
});
