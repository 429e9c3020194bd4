import { expect, test } from 'vitest';
import { ComputationError } from '../engine/errors';
import { problemOf } from '../engine/problems';
import { solve } from '../engine/testing';
import { GOOD_GROWTH } from '../engine/time/march';
import { peakGrowth, start } from '../engine/time/testing';
import { withValues } from '../scene/key-paths';
import { findPreset, PRESETS } from '.';

const lengthKey = ({ problem }) => ['endTime', 'expiry'].find((key) => key in problemOf(problem).options);

/** A preset that runs ten times longer, on few nodes. */
async function longRun(id) {
  const scene = withValues(findPreset(id).scene, { 'nodes.count': 300, uncertainty: undefined });
  return withValues(scene, { [`problem.${lengthKey(scene)}`]: 10 * (await start(scene)).end });
}

const STOPPING = {
  'lid-cavity': ['needs more nodes', 'nodes.count'],
  'backward-step': ['too fast for its nodes', 'nodes.count'],
  'disc-spin-down': ['too fast for its nodes', 'nodes.count'],
  'tight-spiral': ['too few nodes', 'nodes.count'],
  'plastic-tube': ['beyond collapse', 'problem.hardening'],
};
const STEADY = ['cantilever', 'plate-with-hole'];
// ALL_LONG=1 runs these too, which takes half a minute.
const SLOW = process.env.ALL_LONG ? [] : ['cylinder-channel', 'turing-spots', 'turing-stripes', 'gray-scott'];
const OTHERS = [...Object.keys(STOPPING), ...STEADY, ...SLOW];

test.each(PRESETS.filter(({ id, scene }) => lengthKey(scene) && !OTHERS.includes(id)).map(({ id }) => id))(
  '%s stays bounded for ten times its length',
  async (id) => expect(await peakGrowth(await longRun(id))).toBeLessThan(GOOD_GROWTH),
);

test.each(Object.entries(STOPPING))(
  'a long run of %s on few nodes stops with the cause and a remedy',
  async (id, [cause, key]) => {
    const scene = await longRun(id);
    const error = await peakGrowth(scene).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(ComputationError);
    expect(error.message).toContain(cause);
    expect(error.details.remedy.set[key]).toBeGreaterThan(key === 'nodes.count' ? 300 : 0);
  },
);

test('a spiral that runs away on few nodes is in doubt before it slows to a crawl', async () => {
  const scene = withValues(findPreset('tight-spiral').scene, { 'nodes.count': 300, 'problem.endTime': 7.5 });
  const { solution, warnings } = await solve(scene);
  expect(solution.quantities.maxU).toBeGreaterThan(10);
  expect(warnings.at(-1).message).toContain('the nodes may be too few');
});
