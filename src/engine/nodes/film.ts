import { concat, gather, indicesWhere, range } from '../arrays';
import { InputError } from '../errors';
import type { Domain } from '../geometry/domain';
import { centerOf } from '../geometry/vector';
import type { Job } from '../job';
import { relativeTo } from '../picture/picture';
import { formatCount, formatNumber, plural } from '../text';
import type { Filling } from './fill';
import { generateNodes, type NodeObserver } from './generate';
import { nodeSet, type NodeSet, type RawNodes } from './node-set';
import { planNodes } from './plan';
import { farToNear, interiorMean } from './quality/neighbourhoods';
import type { NodeSettings } from './settings';

const MOST_NODES = 200_000;
/** A long film keeps only every few sweeps or pivots, so that each kind holds about this many points in all. */
const KEPT = { sweeps: 2e6, pivots: 2e7 };
/** In 3D, only so many of the latest boxes are drawn. */
const SOLID_BOXES = 64;

/** Points to draw, relative to the centre of the domain. */
export interface Dots {
  positions: Float32Array;
  spacing: Float32Array;
}

/** One moment in the making of the nodes. */
export interface Frame {
  caption: string;
  coloured: Dots & { values: Float32Array };
  plain?: Dots;
  /** What this step added. */
  latest?: Dots;
  /** The edges of a tree's boxes so far, and of the box in hand, as pairs of points. */
  boxes?: Float32Array;
  box?: Float32Array;
}

/** One stage of the making. Its frames run from step 0 to `steps`. */
export interface ChapterInfo {
  title: string;
  steps: number;
  /** What the colours stand for. */
  label: string;
  range: [number, number];
}

export interface Chapter extends ChapterInfo {
  frame(step: number, job: Job): Frame | Promise<Frame>;
}

const between = (from: number, to: number): Int32Array => range(to - from).map((i) => i + from);

/** Turns what it observes into chapters. */
class Camera implements NodeObserver {
  readonly chapters: Chapter[] = [];
  private readonly sweeps: { sweep: number; nodes: NodeSet }[] = [];
  private sweep = 0;
  private passes = 0;
  private pass?: {
    fixed: NodeSet;
    candidates: NodeSet;
    lengths: Uint8Array[];
    stride: number;
    longest: number;
  };

  constructor(
    private readonly domain: Domain,
    private readonly settings: NodeSettings,
  ) {}

  private dots({ positions, spacing }: RawNodes, chosen = range(spacing.length)): Dots {
    return {
      positions: relativeTo(centerOf(this.domain.bounds), gather(positions, chosen, 3)),
      spacing: Float32Array.from(gather(spacing, chosen)),
    };
  }

  private edges(boxes: number[], from: number, to: number): Float32Array {
    const { dimension, bounds } = this.domain;
    const ends: number[] = [];
    for (let box = 5 * Math.max(0, from); box < 5 * to; box += 5) {
      for (let corner = 0; corner < 2 ** dimension; corner++) {
        for (let along = 1; along < 2 ** dimension; along *= 2) {
          if (corner & along) continue;
          for (const end of [corner, corner | along])
            for (let axis = 0; axis < 3; axis++)
              ends.push(boxes[box + axis] + ((end >> axis) & 1) * boxes[box + 3]);
        }
      }
    }
    return relativeTo(centerOf(bounds), ends);
  }

  onFilled({ raw, boxes }: Filling): void {
    const [boundary, count] = [raw.part.length, raw.spacing.length];
    const steps = boxes.length / 5 || count - boundary;
    const placedBy = (step: number): number =>
      boxes.length > 0 && step > 0 ? boxes[5 * step - 1] : boundary + step;
    this.chapters.push({
      title: this.settings.generator.label,
      steps,
      label: 'order of placing',
      range: [0, count - boundary],
      frame: (step) => {
        const inside = placedBy(step) - boundary;
        const placed = `${plural(inside, 'node')} inside, ${formatCount(boundary)} on the boundary`;
        return {
          caption: boxes.length > 0 ? `Box ${formatCount(step)} of ${formatCount(steps)}: ${placed}` : placed,
          plain: this.dots(raw, range(boundary)),
          coloured: {
            ...this.dots(raw, between(boundary, placedBy(step))),
            values: Float32Array.from(range(inside)),
          },
          latest: this.dots(raw, between(placedBy(Math.max(0, step - 1)), placedBy(step))),
          ...(boxes.length > 0 && {
            boxes: this.edges(boxes, this.domain.dimension === 3 ? step - SOLID_BOXES : 0, step),
            box: this.edges(boxes, step - 1, step),
          }),
        };
      },
    });
  }

  onSweep(raw: RawNodes): void {
    const { sweeps, domain } = this;
    const [sweep, total, count] = [this.sweep++, this.settings.repel, raw.spacing.length];
    if (sweep % Math.ceil((total * count) / KEPT.sweeps) === 0 || sweep === total)
      sweeps.push({ sweep, nodes: nodeSet(raw, domain.dimension, range(count)) });
    if (sweep < total) return;
    this.chapters.push({
      title: 'Repulsion',
      steps: sweeps.length - 1,
      label: 'far-to-near ratio',
      range: [1, 2],
      frame: async (step, job) => {
        const { nodes, sweep: shown } = sweeps[step];
        // A search tree lives as long as its positions do, so it is built on a copy.
        const ratios = await farToNear({ ...nodes, positions: nodes.positions.slice() }, job);
        return {
          caption: `Sweep ${shown} of ${total}: mean far-to-near ratio ${interiorMean(nodes, ratios).toFixed(3)}`,
          coloured: { ...this.dots(nodes), values: Float32Array.from(ratios) },
        };
      },
    });
  }

  onPass(fixed: NodeSet, candidates: NodeSet): void {
    this.pass = { fixed, candidates, lengths: [], stride: 1, longest: 1 };
  }

  onPivot(remaining: Float64Array, chosen: number, total: number): void {
    const { pass } = this;
    if (!pass) return;
    if (chosen === 0) {
      pass.stride = Math.ceil((this.settings.pivotPasses * total * remaining.length) / KEPT.pivots);
      pass.longest = Math.sqrt(remaining.reduce((a, b) => Math.max(a, b)));
    }
    if (chosen % pass.stride !== 0) return;
    const lengths = new Uint8Array(remaining.length);
    for (let i = 0; i < lengths.length; i++)
      lengths[i] = Math.round((255 * Math.sqrt(Math.max(0, remaining[i]))) / pass.longest);
    pass.lengths.push(lengths);
  }

  onChosen(pivots: Int32Array, { before, after }: { before: number; after: number }): void {
    if (!this.pass) return;
    const { fixed, candidates, lengths, stride, longest } = this.pass;
    const steps = pivots.length;
    const outcome = `Lebesgue constant ${formatNumber(before)} → ${formatNumber(after)}`;
    const all = nodeSet(candidates, fixed.dimension, pivots);
    this.chapters.push({
      title: this.settings.pivotPasses > 1 ? `Pivots, pass ${++this.passes}` : 'Pivots',
      steps,
      label: 'length left',
      range: [0, longest],
      frame: (step) => {
        const left = lengths[Math.floor(step / stride)];
        const open = indicesWhere(candidates.count, (i) => step < steps && left[i] > 0);
        const dots = this.dots(candidates, open);
        const [core, chosen] = [this.dots(fixed), this.dots(all, range(step))];
        return {
          caption: `Pivot ${formatCount(step)} of ${formatCount(steps)}${step === steps ? `: ${outcome}` : `, from ${plural(candidates.count, 'candidate')}`}`,
          coloured: {
            positions: dots.positions,
            spacing: dots.spacing.map((s) => s / 2.5),
            values: Float32Array.from(open, (i) => (left[i] * longest) / 255),
          },
          plain: {
            positions: Float32Array.from(concat(core.positions, chosen.positions)),
            spacing: Float32Array.from(concat(core.spacing, chosen.spacing)),
          },
          latest: this.dots(all, between(Math.max(0, step - 1), step)),
        };
      },
    });
  }
}

/** Makes the nodes again, and keeps what is needed to show any moment of it. */
export async function filmNodes(domain: Domain, settings: NodeSettings, job: Job): Promise<Chapter[]> {
  if (domain.givenNodes) throw new InputError('These nodes came ready-made, so there is nothing to play.');
  const plan = planNodes(domain, settings);
  if (plan.expected > MOST_NODES)
    throw new InputError(
      `The making of up to ${formatCount(MOST_NODES)} nodes can be played. Use fewer to watch it.`,
    );
  const camera = new Camera(domain, settings);
  await generateNodes(domain, { ...settings, edits: undefined }, job, plan, camera);
  return camera.chapters;
}
