import { expect, test } from 'vitest';
import { solve } from '../engine/testing';
import { BlowUp, GOOD_GROWTH } from '../engine/time/march';
import { peakGrowth, start } from '../engine/time/testing';
import { withValues } from '../scene/key-paths';
import { findPreset } from '.';

/** A preset that runs ten times longer, on few nodes. */
async function longRun(id) {
  const scene = withValues(findPreset(id).scene, { 'nodes.count': 300 });
  return withValues(scene, { 'problem.endTime': 10 * (await start(scene)).end });
}

test.each([
  'rotating-bump',
  'sphere-quench',
  'heat-sink-warmup',
  'drum',
  'pum-convection-diffusion',
  'lid-cavity-3d',
  'dendrite-seeds',
])('%s stays bounded for ten times its length', async (id) => {
  expect(await peakGrowth(await longRun(id))).toBeLessThan(GOOD_GROWTH);
});

test('a long flow on too few nodes stops with the cause and a remedy', async () => {
  const error = await solve(await longRun('disc-spin-down')).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(BlowUp);
  expect(error.message).toContain('too fast for its nodes');
  expect(error.details.remedy.set['nodes.count']).toBeGreaterThan(300);
});
