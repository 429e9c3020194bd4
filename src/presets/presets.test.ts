import { expect, test } from 'vitest';
import { restoreScene } from '../scene/restore';
import { PRESETS } from '.';
import { verifyPreset } from './verify';

test('presets have distinct ids, valid scenes and something to check', () => {
  expect(new Set(PRESETS.map(({ id }) => id)).size).toBe(PRESETS.length);
  for (const { scene, checks } of PRESETS) {
    expect(restoreScene(JSON.parse(JSON.stringify(scene)))).toEqual(scene);
    expect(checks.length).toBeGreaterThan(0);
  }
});

test.each(PRESETS.filter(({ checks }) => checks.some(({ slow }) => !slow)))(
  '$id reproduces its reference values',
  async (preset) => {
    const verdicts = await verifyPreset({ ...preset, checks: preset.checks.filter(({ slow }) => !slow) });
    expect(verdicts.filter(({ pass }) => !pass)).toEqual([]);
  },
);

test('a wrong reference fails, and so does a run that cannot be done', async () => {
  const check = { ...PRESETS[0].checks[0], set: { 'nodes.count': 300 } };
  const verdicts = await verifyPreset({
    ...PRESETS[0],
    checks: [
      { ...check, reference: 7 },
      { ...check, set: { 'nodes.spacing': -1 } },
    ],
  });
  expect(verdicts).toMatchObject([
    { pass: false },
    { pass: false, value: null, error: expect.stringContaining('positive') },
  ]);
});
