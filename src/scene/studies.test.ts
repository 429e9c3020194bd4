import { expect, test } from 'vitest';
import { disc } from '../engine/testing';
import { parseScene } from './restore';
import { sceneOf } from './scene';
import { fingerprintOf, sceneAt } from './studies';
import { splitValues } from './value-lists';

const SCENE = sceneOf({
  parameters: { k: { value: 1, max: 5 } },
  domain: disc(),
  method: { epsilon: 3, degree: 4 },
});
const STUDY = {
  kind: 'shape',
  vary: [
    { key: 'method.shape', values: [0.1, 0.2], log: true },
    { key: 'parameters.k', values: [2, 3] },
  ],
  set: { 'method.kernel': 'gaussian', 'method.degree': null },
  seeds: 2,
  points: [
    { at: [0.1, 2], seed: 1, failure: 'Singular.' },
    { at: [0.2, 3], seed: 2, quantities: { maxError: 1e-4 } },
  ],
};
const reopened = (study) => parseScene(JSON.stringify({ ...SCENE, studies: [study] }));

test('a run has the changes of its study, its values and its seed', () => {
  const { method, nodes, parameters } = sceneAt(SCENE, STUDY, STUDY.points[1]);
  expect([method, nodes, parameters]).toEqual([
    { kernel: 'gaussian', shape: 0.2 },
    { seed: 2 },
    { k: { value: 3, max: 5 } },
  ]);
});

test('loading a run keeps the fingerprint, and another edit changes it', () => {
  const own = fingerprintOf(SCENE, STUDY);
  expect(fingerprintOf({ ...sceneAt(SCENE, STUDY, STUDY.points[1]), title: 'Renamed' }, STUDY)).toBe(own);
  expect(fingerprintOf({ ...SCENE, domain: disc(2) }, STUDY)).not.toBe(own);
});

test('a saved study opens as it was', () => expect(reopened(STUDY).studies).toEqual([STUDY]));

test.each([
  [{ kind: 'best' }, '"studies.0.kind" must be shape'],
  [{ vary: [] }, '"studies.0.vary" must list one or two keys'],
  [{ colour: 'red' }, 'colour'],
  [{ seeds: 1000 }, 'at most 2,000 runs'],
  [{ points: [{ at: [1] }] }, 'one value for each varied key'],
  [{ points: [{ at: [1, 2], quantities: { maxError: 'small' } }] }, 'maxError" must be a number'],
])('a study with %j is refused', (change, message) =>
  expect(() => reopened({ ...STUDY, ...change })).toThrow(message),
);

test('a list is split only at its outer commas', () => {
  expect(splitValues('1, [0,1],max(x,y),"a,(b",')).toEqual(['1', '[0,1]', 'max(x,y)', '"a,(b"', '']);
});
