import { InputError } from '../../errors';
import { dot, minus, pointAt, squaredGap } from '../../geometry/vector';
import type { Job } from '../../job';
import { searchOf, sees, type Cloud, type Sight } from '../../stencils/cloud';
import { formatCount, formatPoint } from '../../text';
import { ballsAt, depthIn, PatternBuilder, radiusOf, type Cover, type Shapes } from './cover';
import { AUTOMATIC_COVER } from './health';

/** What is to be covered. A surface is a cloud of dimension 3 without `sight`. */
export interface CoverRequest {
  sources: Cloud;
  /** How many of the sources, from the first, need weight. The rest are ghosts. By default all. */
  count?: number;
  /** The ghost of each of those, or −1. */
  ghostOf?: Int32Array;
  /** The fewest members of a patch. One of a given size that holds fewer borrows the nearest beyond its rim. */
  least?: number;
  /** Whether point j may join a patch whose centre is at, or nearest to, point `anchor`. */
  admits?(anchor: number, j: number): boolean;
}

/** Patches hold `size` points each, or else all within `radius`. */
export interface PatchSize {
  size: number;
  radius?: number;
}

/** The search widens to this many times the patch size when neighbours are hidden. */
const WIDENINGS = [1, 2, 6];
/** A patch ends this far beyond its last member, so that every member lies inside. */
const MARGIN = 1.02;
/** Walls whose normals have a cosine below this face each other. */
const FACING = -0.2;
const NONE = new Int32Array();

/** `filter`, but quick where all pass, as is usual. */
function kept(points: Int32Array, test: (point: number) => boolean): Int32Array {
  let size = 0;
  while (size < points.length && test(points[size])) size++;
  if (size === points.length) return points;
  const found = points.slice();
  for (let k = size + 1; k < points.length; k++) if (test(points[k])) found[size++] = points[k];
  return found.subarray(0, size);
}

/** Whether two of the points lie on walls that face each other across a gap, as beside the tip of a slit. */
export function straddlesGap(
  sight: Sight,
  positions: Float64Array,
  points: Int32Array,
  facing = FACING,
): boolean {
  const { eyes, depth } = sight;
  const walls = kept(points, (i) => depth[i] === 0);
  const inward = new Float64Array(3 * walls.length);
  /** Whether wall point b lies on the outer side of wall point a. */
  const before = (a: number, b: number): boolean =>
    dot(pointAt(inward, a), minus(pointAt(positions, walls[b]), pointAt(positions, walls[a]))) <= 0;
  for (let a = 0; a < walls.length; a++) {
    const i = walls[a];
    const length = Math.sqrt(squaredGap(eyes, i, positions, i));
    for (let axis = 0; axis < 3; axis++)
      inward[3 * a + axis] = (eyes[3 * i + axis] - positions[3 * i + axis]) / length;
    for (let b = 0; b < a; b++) {
      const cosine = 1 - squaredGap(inward, a, inward, b) / 2;
      if (cosine < facing && before(a, b) && before(b, a) && !sees(sight, i, sight, walls[b])) return true;
    }
  }
  return false;
}

const MOST_MEMBERS = 1024;

function crowded({ centres }: Shapes, { dimension }: Cloud): InputError {
  return new InputError(
    `The patch at ${formatPoint(centres, dimension)} holds more than ${formatCount(MOST_MEMBERS)} nodes, which is the limit.`,
    { path: 'method.patchesPerSide', marks: [...centres], remedy: AUTOMATIC_COVER },
  );
}

/** One patch, before it joins a cover. */
interface Draft extends Shapes {
  members: Int32Array;
  served: Int32Array;
}

class CoverBuilder {
  private readonly centres: number[] = [];
  private readonly radii: number[] = [];
  private readonly members = new PatternBuilder();
  private readonly served = new PatternBuilder();

  constructor(private readonly request: CoverRequest) {}

  private usable(anchor: number, found: Int32Array): Int32Array {
    const { sources, admits } = this.request;
    const { sight } = sources;
    if (!sight && !admits) return found;
    return kept(found, (j) => (!admits || admits(anchor, j)) && (!sight || sees(sight, anchor, sight, j)));
  }

  /** The points nearest to a centre that its anchor can see. */
  private nearest(anchor: number, centre: Float64Array, size: number): Int32Array {
    const { sources } = this.request;
    let found: Int32Array = NONE;
    for (const factor of WIDENINGS) {
      found = this.usable(anchor, searchOf(sources).nearest(centre, Math.min(factor * size, sources.count)));
      if (found.length >= size) break;
    }
    return found.length > size ? found.subarray(0, size) : found;
  }

  /** A patch that reaches round a gap serves only the points that see all its members. */
  private draft(anchor: number, shape: Shapes, members: Int32Array): Draft {
    const { sources, count = sources.count } = this.request;
    const { sight, positions } = sources;
    let served = kept(members, (i) => i < count && depthIn(shape, 0, positions, i) < 1);
    if (sight && straddlesGap(sight, positions, members))
      served = served.filter((i) => i === anchor || members.every((j) => sees(sight, i, sight, j)));
    return { centres: shape.centres, radii: shape.radii, members, served };
  }

  shaped(shape: Shapes, anchor = searchOf(this.request.sources).nearest(shape.centres, 1)[0]): Draft {
    const { sources, least = 1 } = this.request;
    const { positions, count } = sources;
    let found: Int32Array;
    for (let size = 64; ; size *= 2) {
      found = searchOf(sources).nearest(shape.centres, Math.min(size, count));
      const reach = squaredGap(shape.centres, 0, positions, found[found.length - 1]);
      if (size >= count || reach > radiusOf(shape, 0) ** 2) break;
      if (size >= MOST_MEMBERS) throw crowded(shape, sources);
    }
    const inside = this.usable(
      anchor,
      found.filter((i) => depthIn(shape, 0, positions, i) <= 1),
    );
    const short = inside.length > 0 && inside.length < least;
    return this.draft(anchor, shape, short ? this.nearest(anchor, shape.centres, least) : inside);
  }

  around(anchor: number, { size, radius }: PatchSize): Draft {
    const { positions, spacing } = this.request.sources;
    const centre = positions.slice(3 * anchor, 3 * anchor + 3);
    if (radius !== undefined) return this.shaped(ballsAt(centre, radius), anchor);
    const members = this.nearest(anchor, centre, size);
    const reach = Math.sqrt(squaredGap(centre, 0, positions, members[members.length - 1]));
    return this.draft(anchor, ballsAt(centre, MARGIN * reach || spacing[anchor]), members);
  }

  add({ centres, radii, members, served }: Draft): void {
    this.centres.push(centres[0], centres[1], centres[2]);
    this.radii.push(radii[0], radii[1], radii[2]);
    // A ghost that no formula of its node uses would be left undetermined, so it joins even from beyond the rim.
    const { ghostOf, sources, count = sources.count } = this.request;
    const ghosts = ghostOf && count < sources.count ? served.map((i) => ghostOf[i]) : NONE;
    const missing = ghosts.filter((ghost) => ghost >= 0 && !members.includes(ghost));
    this.members.endRow(missing.length > 0 ? Int32Array.of(...members, ...missing) : members);
    this.served.endRow(served);
  }

  build(): Cover {
    return {
      count: this.centres.length / 3,
      centres: Float64Array.from(this.centres),
      radii: Float64Array.from(this.radii),
      members: this.members.build(),
      served: this.served.build(),
    };
  }
}

/** The cover by given shapes, in their order, without those that serve no point. It may leave points uncovered. */
export async function givenCover(
  request: CoverRequest,
  { centres, radii }: Shapes,
  job: Job,
): Promise<Cover> {
  const builder = new CoverBuilder(request);
  for (let at = 0; at < centres.length; at += 3) {
    const patch = builder.shaped({
      centres: centres.subarray(at, at + 3),
      radii: radii.subarray(at, at + 3),
    });
    if (patch.served.length > 0) builder.add(patch);
    if (at % 96 === 0) await job.tick(at / centres.length);
  }
  return builder.build();
}

/** One patch about each of the given points, which serves that point alone. */
export async function ownPatches(
  request: CoverRequest,
  rows: Int32Array,
  size: PatchSize,
  job: Job,
): Promise<Cover> {
  const builder = new CoverBuilder(request);
  for (let k = 0; k < rows.length; k++) {
    builder.add({ ...builder.around(rows[k], size), served: rows.subarray(k, k + 1) });
    if (k % 32 === 0) await job.tick(k / rows.length);
  }
  return builder.build();
}

/** Of the points within `core` of a patch's centre, the one nearest to the mean of those that are still bare. */
function amidBare(patch: Draft, core: number, positions: Float64Array, covered: Uint8Array): number {
  const { served } = patch;
  let [x, y, z, bare] = [0, 0, 0, 0];
  for (let k = 0; k < served.length; k++) {
    const i = served[k];
    if (covered[i]) continue;
    bare++;
    x += positions[3 * i];
    y += positions[3 * i + 1];
    z += positions[3 * i + 2];
  }
  let [best, least] = [served[0], Infinity];
  for (let k = 0; k < served.length && depthIn(patch, 0, positions, served[k]) <= core; k++) {
    const at = 3 * served[k];
    const gap =
      (positions[at] - x / bare) ** 2 +
      (positions[at + 1] - y / bare) ** 2 +
      (positions[at + 2] - z / bare) ** 2;
    if (gap < least) [best, least] = [served[k], gap];
  }
  return best;
}

/**
 * Balls about some of the points, so that each point lies in the core of one: within 1 / (1 + overlap) of its
 * radius. A ball's radius follows from the points that it holds, and so from the local spacing.
 */
export async function automaticCover(
  request: CoverRequest,
  { overlap, ...size }: PatchSize & { overlap: number },
  job: Job,
): Promise<Cover> {
  const { sources, count = sources.count } = request;
  const { positions } = sources;
  const core = 1 / (1 + overlap);
  const builder = new CoverBuilder(request);
  const covered = new Uint8Array(count);
  const inCore = (patch: Draft, i: number): boolean => depthIn(patch, 0, positions, i) <= core;
  for (let first = 0, made = 0; first < count; first++) {
    if (covered[first]) continue;
    // A patch about the first bare point would lie half on covered ground, so it moves towards the bare points.
    const trial = builder.around(first, size);
    const moved = builder.around(amidBare(trial, core, positions, covered), size);
    const patch = moved.served.includes(first) && inCore(moved, first) ? moved : trial;
    for (let k = 0; k < patch.served.length && inCore(patch, patch.served[k]); k++)
      covered[patch.served[k]] = 1;
    builder.add(patch);
    if (made++ % 32 === 0) await job.tick(first / count);
  }
  return builder.build();
}
