import { range } from '../../arrays';
import { pointAt, type Vec3 } from '../../geometry/vector';
import type { Result } from '../../pipeline/run';
import { blendOf, weightDerivatives } from './blending';
import { depthIn, listOf, radiusOf, serving } from './cover';
import { patchesBehind, type PatchRecord } from './record';

/** The cover of a run, in numbers and as outlines. */
export interface CoverReport {
  count: number;
  /** The fewest and the most members of a patch. */
  sizes: [number, number];
  /** The mean number of patches that weigh a node. */
  sharing: number;
  /** The greatest estimate, if any patch was solved directly. */
  condition?: number;
  /** Segments as pairs of points, relative to the origin asked for. Absent in 3D, or where they would hide the picture. */
  outlines?: Float32Array;
}

export interface PatchView {
  centre: Vec3;
  radii: Vec3;
  /** At the node. */
  weight: number;
  /** The node's distance from the centre, in radii. */
  depth: number;
  members: { point: Vec3; hermite: boolean }[];
  /** The weight function and its Laplacian at each of `along`. */
  profile?: { weight: number[]; laplacian?: number[] };
}

/** The patches that hold a node, heaviest first. */
export interface NodePatches {
  index: number;
  patches: PatchView[];
  hermiteRadius?: number;
  /** Places on the line through the node along x, as offsets in its spacings. Empty if nothing is blended. */
  along: number[];
}

const MOST_OUTLINES = 5000;
const SEGMENTS = 48;
const SAMPLES = 161;
/** A patch with more members than this is shown without them. */
const MOST_MEMBERS = 500;

const recordOf = ({ solution }: Result): PatchRecord | undefined =>
  solution.operators.map(({ matrix }) => patchesBehind(matrix)).find(Boolean);

export function describeCover(result: Result, origin: Vec3): CoverReport | undefined {
  const record = recordOf(result);
  if (!record) return undefined;
  const { cover, blend, sources, conditions, unblended } = record;
  const { count, centres, radii, members } = cover;
  const sizes: [number, number] = [Infinity, 0];
  let condition = 1;
  for (let patch = 0; patch < count; patch++) {
    const size = members.starts[patch + 1] - members.starts[patch];
    [sizes[0], sizes[1]] = [Math.min(sizes[0], size), Math.max(sizes[1], size)];
    condition = Math.max(condition, conditions?.[patch] ?? 1);
  }
  const drawn = sources.dimension === 2 && !unblended && count <= MOST_OUTLINES;
  const corner = (k: number): number => {
    const [patch, step, axis] = [Math.floor(k / (6 * SEGMENTS)), Math.floor((k + 3) / 6), k % 3];
    const turn = (axis === 0 ? Math.cos : Math.sin)((2 * Math.PI * step) / SEGMENTS);
    return axis === 2 ? 0 : centres[3 * patch + axis] - origin[axis] + radii[3 * patch + axis] * turn;
  };
  return {
    count,
    sizes,
    sharing: blend.weights.length / blend.weights.reduce((sum, weight) => sum + weight, 0),
    condition: condition > 1 ? condition : undefined,
    outlines: drawn ? new Float32Array(6 * SEGMENTS * count).map((_, k) => corner(k)) : undefined,
  };
}

/** The weight functions of some patches, at points on a line. */
function profilesOf(record: PatchRecord, patches: number[], line: Float64Array): PatchView['profile'][] {
  const { kind, bump } = record.blend;
  const cover = serving(record.cover, line);
  const blend = blendOf(cover, line, range(SAMPLES), kind, bump);
  const derivative = kind === 'smooth' ? weightDerivatives(cover, blend, line) : undefined;
  const bends =
    derivative && [0, 1, 2].slice(0, record.sources.dimension).map((axis) => derivative(axis, axis));
  return patches.map((patch) => {
    const sample = (value: (entry: number) => number): number[] => {
      const values = new Array<number>(SAMPLES).fill(0);
      listOf(blend.targets, patch).forEach((i, k) => (values[i] = value(blend.targets.starts[patch] + k)));
      return values;
    };
    return {
      weight: sample((entry) => blend.weights[entry]),
      laplacian: bends && sample((entry) => bends.reduce((sum, bend) => sum + bend[entry], 0)),
    };
  });
}

/** Nothing for a method without patches, or at a node whose value is fixed. */
export function describePatches(result: Result, index: number): NodePatches | undefined {
  const record = recordOf(result);
  if (!record?.blend.targets.indices.includes(index)) return undefined;
  const { cover, blend, sources, hermite, unblended } = record;
  const { positions, spacing } = sources;
  const holding = [...range(cover.count).filter((patch) => listOf(cover.served, patch).includes(index))];
  const reach = Math.max(...holding.map((patch) => radiusOf(cover, patch))) / spacing[index];
  const along = unblended
    ? []
    : Array.from({ length: SAMPLES }, (_, k) => 1.5 * reach * ((2 * k) / (SAMPLES - 1) - 1));
  const [x, y, z] = pointAt(positions, index);
  const line = Float64Array.from(along.flatMap((offset) => [x + offset * spacing[index], y, z]));
  const profiles = unblended ? [] : profilesOf(record, holding, line);
  const patches = holding.map((patch, k): PatchView => {
    const ring = new Set(hermite && listOf(hermite.rings, patch));
    const entry = listOf(blend.targets, patch).indexOf(index);
    const members = listOf(cover.members, patch);
    return {
      centre: pointAt(cover.centres, patch),
      radii: pointAt(cover.radii, patch),
      weight: entry < 0 ? 0 : blend.weights[blend.targets.starts[patch] + entry],
      depth: depthIn(cover, patch, positions, index),
      members:
        members.length > MOST_MEMBERS
          ? []
          : Array.from(members, (i) => ({ point: pointAt(positions, i), hermite: ring.has(i) })),
      profile: profiles[k],
    };
  });
  return {
    index,
    patches: patches.sort((a, b) => b.weight - a.weight || a.depth - b.depth),
    hermiteRadius: hermite?.radius,
    along,
  };
}
