import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Cancelled } from '../errors';
import { plainJob } from '../job';
import { runToEnd } from './march';
import { Player } from './player';
import { decay } from './testing';

const valueOf = (player) => player.observation.quantities.first;
async function played(evolution, until, budget?) {
  const player = new Player(evolution, budget);
  await player.advance(until, plainJob());
  return player;
}

describe('a run', () => {
  it('lands on its end time in equal steps no longer than asked', () =>
    fc.assert(
      fc.asyncProperty(
        fc.double({ min: 1e-6, max: 1e6, noNaN: true }),
        fc.double({ min: 0.01, max: 3, noNaN: true }),
        async (end, share) => {
          const { state, steps } = await runToEnd(decay({ end, dt: share * end }), plainJob());
          expect(state.time / end).toBeCloseTo(1, 10);
          expect(steps).toBe(Math.max(1, Math.ceil(1 / share - 1e-6)));
        },
      ),
      { seed: 1, numRuns: 50 },
    ));

  it('fails with the time and the cause when it blows up', () =>
    expect(runToEnd(decay({ unstableFrom: 0.5 }), plainJob())).rejects.toThrow(
      /blew up at t = 0\.5\d\. It was made to/,
    ));
});

describe('the player', () => {
  it('steps once, goes back, and replays without computing', async () => {
    const evolution = decay();
    const player = await played(evolution, -Infinity);
    expect(player.playhead.time).toBeCloseTo(0.01, 12);
    await player.advance(0.5, plainJob());
    player.back();
    expect(player.playhead.time).toBeCloseTo(0.49, 12);
    player.seek(0.2);
    evolution.step = () => expect.unreachable();
    await player.advance(0.4, plainJob());
    expect(valueOf(player)).toBeCloseTo(Math.exp(-0.4), 12);
    expect(player.playhead.reached).toBeCloseTo(0.5, 12);
  });

  it('keeps the timeline within its budget, evenly spread from the start to the present', async () => {
    const player = new Player(decay({ dt: 0.001, size: 100 }), 40 * 800);
    while (!player.playhead.ended) {
      await player.advance(player.playhead.time + 0.003, plainJob());
      expect(player.playhead.savedBytes).toBeLessThanOrEqual(40 * 800);
    }
    const times = player.moments.map(({ state }) => state.time);
    expect([times[0], times.at(-1)]).toEqual([0, expect.closeTo(1, 12)]);
    expect(times.length).toBeGreaterThan(15);
    expect(Math.max(...times.slice(1).map((time, k) => time - times[k]))).toBeLessThan(0.12);
  });

  it('stops at the last good frame of a blow-up, until it is reset', async () => {
    const player = await played(decay({ unstableFrom: 0.5 }), 1);
    expect(player.playhead).toMatchObject({
      ended: true,
      stopped: { message: expect.stringMatching(/blew up/) },
    });
    expect(valueOf(player)).toBeLessThanOrEqual(2);
    expect(player.playhead.time).toBeGreaterThan(0.49);
    player.reset();
    expect(player.playhead).toMatchObject({ time: 0, reached: 0, ended: false, stopped: undefined });
  });

  it('paints into the past, which forgets the future', async () => {
    const player = await played(decay(), 0.8);
    player.seek(0.3);
    player.paint('u', Float64Array.of(1, 0.5, 0, 0), 0);
    const old = Math.exp(-0.3);
    expect([...player.observation.fields[0].values]).toEqual(
      [0, old / 2, old, old].map((value) => expect.closeTo(value, 12)),
    );
    expect(player.playhead).toMatchObject({ edited: true, painted: true, reached: expect.closeTo(0.3, 12) });
    expect(() => player.paint('error', new Float64Array(4), 1)).toThrow(/cannot be painted/);
  });

  it('carries on under new settings, with its past', async () => {
    const player = new Player(decay({ rate: 3, dt: 0.007 }));
    player.takeOver(await played(decay(), 0.5));
    await player.advance(1, plainJob());
    expect(valueOf(player)).toBeCloseTo(Math.exp(-0.5 - 1.5), 12);
    player.seek(0.25);
    expect(valueOf(player)).toBeCloseTo(Math.exp(-0.25), 12);
  });

  it.each([
    ['would have started differently', decay({ origin: 'other' }), 0.5, 0],
    ['has ended', decay({ rate: 2 }), 1, 0],
    ['has ended and is made longer', decay({ end: 2 }), 1, 1],
    ['is past its new end', decay({ end: 0.3 }), 0.5, 0],
  ])('knows where to begin a run that %s', async (_, evolution, until, time) => {
    const player = new Player(evolution);
    player.takeOver(await played(decay(), until));
    expect(player.playhead.time).toBeCloseTo(time, 12);
  });

  it('loses nothing when it is cancelled', async () => {
    const player = new Player(decay());
    let ticks = 0;
    const tick = () => {
      if (++ticks > 10) throw new Cancelled();
      return undefined;
    };
    await expect(player.advance(1, { ...plainJob(), tick })).rejects.toThrow(Cancelled);
    await player.advance(1, plainJob());
    expect(valueOf(player)).toBeCloseTo(Math.exp(-1), 12);
  });
});
