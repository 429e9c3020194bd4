import { expect, test } from 'vitest';
import { inlinePool } from '../pipeline/pool';
import { Session, type Solved } from '../session/session';
import { disc, minus, solve } from '../testing';
import { bandOf } from './band';
import { analysisOf, sampleOnScreen } from './on-screen';
import { surrogateOf } from './pictures';

const QUERIES = {
  sample: sampleOnScreen,
  band: ({ display, job }, line) => bandOf(analysisOf(display()).analysis, display().result, 'u', line, job),
  surrogate: ({ display, job }, xi) => surrogateOf(analysisOf(display()), 'u', xi, job),
};

const sceneWith = (more = {}) => ({
  domain: minus(disc(), disc(0.4, [0, 0], { name: 'pipe' })),
  nodes: { spacing: 0.07 },
  problem: { source: 0 },
  boundary: [{ on: 'pipe', value: 1 }, { value: 0 }],
  uncertainty: { inputs: [{ shape: 'pipe', key: 'radius', deviation: 0.02 }], probe: [0.7, 0], ...more },
});

test('the page hears the cost first, solves each sample once, and gets the numbers of the command line', async () => {
  let trials = 0;
  const run = (name, input) => ((trials += +(name === 'trial')), inlinePool.run(name, input));
  const session = new Session({ size: 1, run } as never, async (name) => QUERIES[name]);
  const updates: { left: number; trials: number }[] = [];
  const ask = async (name, input) => {
    const outcome = await session.ask(1, name, input, (update) =>
      updates.push({ ...(update as { left: number }), trials }),
    );
    return outcome.type === 'answer' ? JSON.parse(JSON.stringify(outcome.answer ?? null)) : outcome;
  };
  const sample = async (experiment, how) => {
    const { runId } = (await session.run({ experiment }, () => undefined)) as Solved;
    return ask('sample', { runId, solve: how });
  };

  expect(await sample(sceneWith(), 'no')).toBeNull();
  expect(updates).toMatchObject([
    { left: 4, trials: 0, outlook: { cost: '4 solves', outlines: { length: 4 } } },
  ]);
  const { mean, deviation } = await sample(sceneWith(), 'quick');
  expect((await solve(sceneWith())).solution.quantities).toMatchObject({ mean, deviation });
  expect((await sample(sceneWith({ probe: [0, 0.8] }), 'no')).mean).toBeCloseTo(0.2439, 2);
  expect(trials).toBe(4);

  const band = await ask('band', [
    [0, 0, 0],
    [0, 1, 0],
  ]);
  expect(band[8].mean).toBeNull();
  expect(band[112].distance).toBeCloseTo(0.7, 12);
  expect(band[112].deviation).toBeCloseTo(0.0213293, 3);

  const { output, moved } = await ask('surrogate', [1.5]);
  expect(output).toBeCloseTo(Math.log(0.8) / Math.log(0.43), 2);
  expect(Math.max(...Object.values<number>(moved.by[0]))).toBeCloseTo(0.03, 3);
});
