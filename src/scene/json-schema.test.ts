import { readFileSync } from 'node:fs';
import { Validator } from '@cfworker/json-schema';
import { expect, test } from 'vitest';
import { PRESETS } from '../presets';
import { sceneSchema } from './json-schema';
import { withValue } from './key-paths';
import { restoreScene } from './restore';

const fixture = (name) => JSON.parse(readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8'));
const asJson = (value) => JSON.parse(JSON.stringify(value));
const validator = new Validator(asJson(sceneSchema()), '7');

test('an independent validator accepts every preset and every frozen scene', () => {
  const scenes = [
    ...PRESETS.map(({ scene }) => scene),
    fixture('version-1.json'),
    ...fixture('version-1-catalog.json'),
  ];
  for (const scene of scenes) expect(validator.validate(asJson(scene)).errors, scene.title).toEqual([]);
});

test.each([
  ['nodes.spaceing', 0.1],
  ['domain.shapes.1.centre', [0, 0]],
  ['domain.shapes.0.type', 'bxo'],
  ['domain.shapes.0.max', undefined],
  ['problem.velocity', [1, 0]],
  ['boundary.0.kind', 'x'],
  ['parameters.k.default', 1],
  ['method.kernel', 'gauss'],
  ['view.camera', { center: [0] }],
  ['domain', undefined],
  ['version', 2],
])('the schema refuses %s = %j, as the lab does', (path, value) => {
  const scene = withValue(fixture('version-1.json'), path, value);
  expect(() => restoreScene(scene)).toThrow();
  expect(validator.validate(scene).valid).toBe(false);
});
