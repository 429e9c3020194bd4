import { gather } from '../../arrays';
import { centerOf, type Bounds, type Vec3 } from '../../geometry/vector';
import { relativeTo } from '../../picture/picture';
import type { Display } from '../../session/session';
import { sourcePicture, type SourcePicture } from '../../stokeslets/picture';
import { DendriteDetails } from './details';
import type { Crystal } from './observe';
import { outlineOf } from './outline';

/** What is drawn over one moment of a run. Lines are pairs of points relative to `origin`. */
export interface CrystalPicture {
  origin: Vec3;
  seeds: Vec3[];
  outline: Float32Array;
  /** The interface at each tenth of the run so far. */
  earlier: Float32Array;
  leaves: Float32Array;
  leafCount: number;
  /** If they are asked for: the nodes that the leaves hold, and the sources of the flow. */
  nodes?: Float32Array;
  sources?: SourcePicture;
}

const RINGS = 10;

const outlines = new WeakMap<Crystal, number[]>();

const edgesOf = ({ min: [left, bottom], max: [right, top] }: Bounds): number[] => [
  ...[bottom, top].flatMap((y) => [left, y, 0, right, y, 0]),
  ...[left, right].flatMap((x) => [x, bottom, 0, x, top, 0]),
];

/** Undefined if the run on screen is not of a crystal. */
export function crystalPicture({ result, player }: Display, points: boolean): CrystalPicture | undefined {
  const { nodes, domain, solution } = result;
  if (!player || !(solution.details instanceof DendriteDetails)) return undefined;
  const { model, quadtree, activeOn } = solution.details;
  const origin = centerOf(domain.bounds);
  const { time, psi, tree, flow } = player.present.state as Crystal;
  const past = player.moments.map(({ state }) => state as Crystal).filter((state) => state.time < time);
  const rings = Array.from({ length: RINGS }, (_, k) =>
    past.find((state) => state.time >= (k * model.endTime) / RINGS),
  );
  const earlier = [...new Set(rings)].flatMap((state) => {
    if (state && !outlines.has(state)) outlines.set(state, outlineOf(nodes, state.psi, model.width));
    return (state && outlines.get(state)) ?? [];
  });
  const leaves = tree && quadtree ? quadtree.leaves(tree) : [];
  return {
    origin,
    seeds: model.seeds,
    outline: relativeTo(origin, outlineOf(nodes, psi, model.width)),
    earlier: relativeTo(origin, earlier),
    leaves: relativeTo(origin, leaves.flatMap(edgesOf)),
    leafCount: leaves.length,
    ...(points && {
      nodes: relativeTo(origin, tree ? gather(nodes.positions, activeOn(tree), 3) : nodes.positions),
      sources: flow && sourcePicture(flow.sources),
    }),
  };
}
