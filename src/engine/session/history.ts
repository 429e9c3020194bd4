import { InputError } from '../errors';
import { distance, mix, type Vec3 } from '../geometry/vector';
import type { Job } from '../job';
import { multiply, type SparseMatrix } from '../linalg/sparse';
import { samplerAt } from '../picture/probe';
import type { Moment } from '../time/timeline';
import type { Display } from './session';

export interface HistoryRequest {
  field: string;
  probes: readonly Vec3[];
  line?: readonly [Vec3, Vec3];
}

/** A run's past, at its saved moments. Values are NaN outside the domain, and where a quantity is not defined. */
export interface History {
  times: number[];
  totals: Record<string, number[]>;
  /** For each probe, its value at each time. */
  probes: number[][];
  /** The field along the line at a few times. The last profile is that of the frame on screen. */
  line?: { distances: number[]; profiles: { time: number; values: number[] }[] };
}

const LINE_POINTS = 121;
const EARLIER_PROFILES = 8;

/** One field at some points. Each moment is read once, so following a long run costs no more than a short one. */
class Gauge {
  private readonly readings = new WeakMap<Moment, number[]>();

  constructor(
    readonly key: string,
    private readonly field: string,
    private readonly sampler: SparseMatrix,
    private readonly inside: boolean[],
  ) {}

  read({ player }: Display, moment: Moment): number[] {
    let reading = this.readings.get(moment);
    if (!reading) {
      const values = player?.observe(moment).fields.find(({ name }) => name === this.field)?.values;
      const sampled = values && multiply(this.sampler, values);
      reading = this.inside.map((inside, k) => (inside && sampled ? sampled[k] : NaN));
      this.readings.set(moment, reading);
    }
    return reading;
  }
}

/** The latest gauges on each set of nodes. */
const gauges = new WeakMap<object, Map<string, Gauge>>();

async function gaugeOf(
  display: Display,
  use: string,
  field: string,
  points: readonly Vec3[],
  job: Job,
): Promise<Gauge> {
  const { result, painter } = display;
  const kept = gauges.get(painter) ?? new Map<string, Gauge>();
  gauges.set(painter, kept);
  const key = JSON.stringify([field, points]);
  let gauge = kept.get(use);
  if (gauge?.key !== key) {
    const { domain, nodes } = result;
    // A point that was picked on the picture of the boundary may lie a hair outside.
    const hair = nodes.spacing[0] / 10;
    const inside = points.map(
      (point) => domain.contains(...point) || domain.distance(...point, 2 * hair) < hair,
    );
    gauge = new Gauge(key, field, await samplerAt(result, Float64Array.from(points.flat()), job), inside);
    kept.set(use, gauge);
  }
  return gauge;
}

export async function historyOf(
  display: Display,
  { field, probes, line }: HistoryRequest,
  job: Job,
): Promise<History> {
  const { player } = display;
  if (!player) throw new InputError('This problem does not depend on time.');
  const [moments, present] = [[...player.moments], player.present];
  const names = new Set(moments.flatMap(({ quantities }) => Object.keys(quantities)));
  const history: History = {
    times: moments.map(({ state }) => state.time),
    totals: Object.fromEntries(
      [...names].map((name) => [name, moments.map(({ quantities }) => quantities[name] ?? NaN)]),
    ),
    probes: probes.map(() => []),
  };
  if (probes.length > 0) {
    const gauge = await gaugeOf(display, 'probes', field, probes, job);
    for (const moment of moments) {
      gauge.read(display, moment).forEach((value, k) => history.probes[k].push(value));
      await job.tick();
    }
  }
  if (line) {
    const shares = Array.from({ length: LINE_POINTS }, (_, k) => k / (LINE_POINTS - 1));
    const gauge = await gaugeOf(
      display,
      'line',
      field,
      shares.map((share) => mix(...line, share)),
      job,
    );
    const { start, end } = player.playhead;
    const earlier = Array.from({ length: EARLIER_PROFILES }, (_, k) =>
      moments.find(({ state }) => state.time >= start + ((end - start) * k) / EARLIER_PROFILES),
    ).filter((moment): moment is Moment => moment !== undefined && moment.state.time < present.state.time);
    history.line = {
      distances: shares.map((share) => share * distance(...line)),
      profiles: [...new Set(earlier), present].map((moment) => ({
        time: moment.state.time,
        values: gauge.read(display, moment),
      })),
    };
  }
  return history;
}
