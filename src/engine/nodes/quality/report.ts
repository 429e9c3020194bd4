import { extent, gather, range } from '../../arrays';
import type { Domain } from '../../geometry/domain';
import { pointAt, type Vec3 } from '../../geometry/vector';
import type { Job } from '../../job';
import type { MethodSettings } from '../../methods/method';
import { lebesgueNearNodes } from '../lebesgue';
import type { NodeSet } from '../node-set';
import { densityErrors } from './density';
import { MEASURES, type MeasureName } from './measures';
import { farToNear, nearestOverSpacing, neighbourCounts } from './neighbourhoods';

export interface Measured {
  domain: Domain;
  nodes: NodeSet;
  method: Pick<MethodSettings, 'basis' | 'stencilSize'>;
}

export interface Bin {
  from: number;
  to: number;
  interior: number;
  boundary: number;
}

/** One measure over a node set. */
export interface MeasureReport {
  name: MeasureName;
  values: Float32Array;
  range: [number, number];
  /** The range without its farthest outliers, which would leave all other nodes one colour. */
  usual: [number, number];
  bins: Bin[];
  /** The worst nodes, worst first. */
  worst: { node: number; point: Vec3; spacing: number; value: number }[];
}

const BINS = 40;
const WORST = 10;
const OUTLIERS = 0.02;

const VALUES: Record<MeasureName, (measured: Measured, job: Job) => Promise<Float64Array>> = {
  nearest: ({ nodes }, job) => nearestOverSpacing(nodes, job),
  farToNear: ({ nodes }, job) => farToNear(nodes, job),
  neighbours: ({ nodes }, job) => neighbourCounts(nodes, job),
  density: ({ domain, nodes }, job) => densityErrors(domain, nodes, job),
  lebesgue: ({ domain, nodes, method }, job) =>
    lebesgueNearNodes(nodes, domain, method.basis, method.stencilSize, job),
};

/** Equal bins over the range. Whole numbers have one each. */
function histogram(
  nodes: NodeSet,
  values: Float64Array,
  [low, high]: [number, number],
  whole = false,
): Bin[] {
  // Values that differ by rounding alone share a bin.
  const single = high - low < 1e-6;
  const width = whole ? 1 : single ? 0.02 : (high - low) / BINS;
  const start = whole || single ? low - width / 2 : low;
  const bins = Array.from({ length: whole ? high - low + 1 : single ? 1 : BINS }, (_, k) => ({
    from: start + k * width,
    to: start + (k + 1) * width,
    interior: 0,
    boundary: 0,
  }));
  for (const kind of ['interior', 'boundary'] as const) {
    for (const i of nodes[kind])
      bins[Math.min(bins.length - 1, Math.floor((values[i] - start) / width))][kind]++;
  }
  return bins;
}

export async function reportMeasure(measured: Measured, name: MeasureName, job: Job): Promise<MeasureReport> {
  const { nodes } = measured;
  const { worst, whole } = MEASURES[name];
  const values = await VALUES[name](measured, job);
  // A boundary node lacks neighbours on one side, so it is no outlier for that.
  const judged = worst === 'outlying' && nodes.interior.length > 0 ? nodes.interior : range(nodes.count);
  const median = gather(values, judged).sort()[judged.length >> 1];
  const badness = values.map((value) =>
    worst === 'outlying' ? Math.abs(value - median) : worst === 'low' ? -value : value,
  );
  const cutoff = gather(badness, judged).sort()[Math.max(0, judged.length - WORST)];
  const ranked = judged.filter((i) => badness[i] >= cutoff).sort((a, b) => badness[b] - badness[a] || a - b);
  const sorted = values.filter(Number.isFinite).sort();
  const [span, spared] = [extent(sorted), Math.floor(OUTLIERS * sorted.length)];
  const trimmed = extent(sorted.subarray(spared, sorted.length - spared));
  const margin = (trimmed[1] - trimmed[0]) / 2 || Infinity;
  return {
    name,
    values: new Float32Array(values),
    range: span,
    usual: [Math.max(span[0], trimmed[0] - margin), Math.min(span[1], trimmed[1] + margin)],
    bins: histogram(nodes, values, span, whole),
    worst: Array.from(ranked.subarray(0, WORST), (node) => ({
      node,
      point: pointAt(nodes.positions, node),
      spacing: nodes.spacing[node],
      value: values[node],
    })),
  };
}
