import { describe, expect, it } from 'vitest';
import { inlinePool } from '../pipeline/pool';
import { disc, SQUARE } from '../testing';
import { historyOf } from './history';
import { Session } from './session';
import { transport } from './transport';

const QUERIES = {
  count: ({ display }) => display().result.nodes.count,
  peak: ({ display }) => display().result.solution.quantities.max,
  transport: ({ display, job }, command) => transport(display(), command, job),
  history: ({ display, job }, request) => historyOf(display(), request, job),
  async endless({ job }) {
    for (;;) await job.tick();
  },
};

function open(pool = inlinePool) {
  const session = new Session(pool, async (name) => QUERIES[name]);
  const run = (experiment, more = {}, listener = () => undefined) =>
    session.run({ experiment, ...more }, listener);
  const ask = async (name, input?) => (await session.ask(1, name, input)).answer;
  const advance = (until) => ask('transport', { type: 'advance', until, milliseconds: Infinity });
  return { session, run, ask, advance };
}

const poisson = (count, source = 1) => ({ domain: disc(), nodes: { count }, problem: { source } });

describe('a session', () => {
  it('reuses the stages and the geometry when only the source changes', async () => {
    const { run } = open();
    const first = await run(poisson(300));
    const second = await run(poisson(300, 2), { geometryId: first.geometryId });
    expect(second).toMatchObject({ computed: ['solution'], geometry: undefined });
    expect(second.summary.quantities.max / first.summary.quantities.max).toBeCloseTo(2, 8);
  });

  it.each([false, true])('draws the same triangles with a second thread (which fails: %s)', async (fails) => {
    const tasks: string[] = [];
    const run = (name, input) => {
      tasks.push(name);
      return fails && name === 'delaunay' ? Promise.reject(new Error('Lost')) : inlinePool.run(name, input);
    };
    const [alone, shared] = [await open().run(poisson(300)), await open({ size: 2, run }).run(poisson(300))];
    expect(tasks.filter((name) => name === 'delaunay')).toHaveLength(1);
    expect(shared.geometry.sheet).toEqual(alone.geometry.sheet);
  });

  it('never lets an older run win, however soon it is replaced', async () => {
    const { run, ask } = open();
    const outcomes = await Promise.all([run(poisson(20_000)), run(poisson(100)), run(poisson(200))]);
    expect(outcomes.map(({ type }) => type)).toEqual(['cancelled', 'cancelled', 'solved']);
    expect(await ask('count')).toBe(outcomes[2].summary.nodes);
  });

  it('keeps what it shows when a run is cancelled part way, or fails', async () => {
    const { session, run, ask } = open();
    const { summary } = await run(poisson(200));
    const cancelled = await run(poisson(200_000), {}, ({ type }) => type === 'progress' && session.cancel());
    expect(cancelled.type).toBe('cancelled');
    expect(await run(poisson(300, 'sin('))).toMatchObject({
      type: 'failed',
      notice: { path: 'problem.source' },
    });
    expect(await ask('count')).toBe(summary.nodes);
  });

  it('previews on fewer nodes, and holds back a very large scene', async () => {
    const { run } = open();
    const preview = await run(poisson(50_000), { mostNodes: 200 });
    expect(preview.preview).toBe(true);
    expect(preview.summary.nodes).toBeLessThan(220);
    expect(await run(poisson(50_000), { askAbove: 1000 })).toEqual({ type: 'too-large', expected: 50_000 });
  });

  it('answers no question before a run, and drops one that is withdrawn', async () => {
    const { session } = open();
    expect(await session.ask(1, 'count', undefined)).toMatchObject({
      notice: { message: 'Nothing has been solved yet.' },
    });
    const endless = session.ask(2, 'endless', undefined);
    session.withdraw(2);
    expect(await endless).toEqual({ type: 'cancelled' });
  });
});

describe('a session with a time-dependent scene', () => {
  const RATE = 2 * Math.PI ** 2;
  const cooling = (problem = {}, boundary = []) => ({
    domain: SQUARE,
    nodes: { count: 300 },
    problem: { type: 'heat', initial: 'sin(pi x) sin(pi y)', endTime: 0.1, ...problem },
    boundary,
  });
  const centre = async (ask) =>
    (await ask('history', { field: 'u', probes: [[0.5, 0.5, 0]] })).probes[0].at(-1);

  it('starts at t = 0, and answers questions about the frame on screen', async () => {
    const { run, ask, advance } = open();
    const { playhead, runId, summary } = await run(cooling());
    expect(playhead).toMatchObject({ time: 0, end: 0.1, scheme: 'BDF2' });
    const frame = await advance(0.05);
    expect(frame.runId).toBe(runId);
    expect(frame.fields[0].range[1] / summary.quantities.max).toBeCloseTo(Math.exp(-0.05 * RATE), 3);
    expect(await ask('peak')).toBe(frame.fields[0].range[1]);
  });

  it('changes a parameter on the way, without a preview or a restart', async () => {
    const { run, ask, advance } = open();
    await run(cooling());
    await advance(0.05);
    const changed = await run(cooling({ diffusivity: 0.2 }), { mostNodes: 100 });
    expect(changed).toMatchObject({
      preview: false,
      playhead: { time: expect.closeTo(0.05, 12), edited: true },
    });
    await advance(0.1);
    expect(await centre(ask)).toBeCloseTo(Math.exp(-0.06 * RATE), 3);
  });

  it('carries on when a new condition adds ghosts, and can still go back', async () => {
    const { run, ask, advance } = open();
    await run(cooling());
    const before = (await advance(0.05)).summary.quantities.mean;
    await run(cooling({}, [{ type: 'insulated' }]));
    expect((await advance(0.1)).summary.quantities.mean / before).toBeCloseTo(1, 1);
    const { fields } = await ask('transport', { type: 'seek', time: 0 });
    expect(fields[0].range[1]).toBeCloseTo(1, 1);
  });

  it.each([
    ['another initial value', cooling({ initial: 1 }), {}],
    ['other nodes', { ...cooling(), nodes: { count: 200 } }, {}],
    ['a scene that was just opened', cooling(), { restart: true }],
  ])('starts again for %s', async (_, experiment, more) => {
    const { run, advance } = open();
    await run(cooling());
    await advance(0.05);
    expect((await run(experiment, more)).playhead.time).toBe(0);
  });

  it('paints along a stroke, and leaves the fixed boundary alone', async () => {
    const { run, ask } = open();
    await run(cooling({ initial: 0 }));
    const strokes = [{ from: [0, 0.5, 0], to: [0.7, 0.5, 0], radius: 0.3 }];
    await ask('transport', { type: 'paint', field: 'u', value: 5, strokes });
    const { probes } = await ask('history', {
      field: 'u',
      probes: [
        [0.5, 0.5, 0],
        [0.5, 0.95, 0],
        [0, 0.5, 0],
      ],
    });
    expect(probes[0][0]).toBeCloseTo(5, 1);
    expect(Math.abs(probes[1][0])).toBeLessThan(0.05);
    expect(Math.abs(probes[2][0])).toBeLessThan(1);
  });

  it('gives totals, probes and a line cut against time, with gaps outside the domain', async () => {
    const { run, ask, advance } = open();
    await run(cooling());
    await advance(0.1);
    const request = {
      field: 'u',
      probes: [
        [0.25, 0.5, 0],
        [2, 2, 0],
      ],
      line: [
        [0, 0.5, 0],
        [2, 0.5, 0],
      ],
    };
    const { times, totals, probes, line } = await ask('history', request);
    times.forEach((t, k) => {
      expect(probes[0][k]).toBeCloseTo(Math.SQRT1_2 * Math.exp(-RATE * t), 3);
      expect(totals.integral[k] / totals.integral[0]).toBeCloseTo(Math.exp(-RATE * t), 3);
    });
    expect(probes[1].every(Number.isNaN)).toBe(true);
    expect(line.profiles).toHaveLength(9);
    for (const { time, values } of line.profiles) {
      expect(values[30]).toBeCloseTo(Math.exp(-RATE * time), 3);
      expect(values[90]).toBeNaN();
    }
  });
});
