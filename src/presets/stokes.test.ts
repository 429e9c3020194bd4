import { expect, test } from 'vitest';
import { PRESETS } from '.';
import { verifyPreset } from './verify';

test.each([
  ['stokes-cavity', { 'nodes.count': 2500, 'nodes.seed': 7 }],
  ['moffatt-eddies', { 'nodes.count': 3000, 'nodes.seed': 7 }],
])('%s keeps its reference values on other nodes', { timeout: 60_000 }, async (id, set) => {
  const preset = PRESETS.find((candidate) => candidate.id === id)!;
  const checks = preset.checks.filter(({ slow }) => !slow).map((check) => ({ ...check, set }));
  expect((await verifyPreset({ ...preset, checks })).filter(({ pass }) => !pass)).toEqual([]);
});
