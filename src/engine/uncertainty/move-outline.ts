import type { BoundaryPoint, PlanarDomain } from '../geometry/domain';
import { distance, minus, mix, plus, pointAt, times, type Vec3 } from '../geometry/vector';
import type { NodeSet } from '../nodes/node-set';
import { CORNER_ANGLE } from '../nodes/outline-nodes';
import { plural } from '../text';
import { cannotFollow } from './mismatch';

/** A corner, or a place where one part ends and another begins. */
interface Landmark {
  share: number;
  /** From the centre of its loop. */
  offset: Vec3;
}

const wrapped = (share: number): number => share - Math.floor(share);

/** The last index whose value is not above the one wanted. */
function indexBelow(rising: ArrayLike<number>, wanted: number): number {
  let [low, high] = [0, rising.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (rising[middle] <= wanted) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** One closed curve of a boundary. A place on it is a share of its length, from its first facet. */
class Loop {
  readonly centre: Vec3;
  /** Its shapes, and whether it is a hole. */
  readonly kind: string;
  /** By the two parts that meet there. */
  readonly landmarks = new Map<string, Landmark[]>();
  /** The place where the phase of its first harmonic is 0, which moves smoothly with any smooth change. */
  readonly origin: number;
  private readonly starts: Float64Array;
  private readonly length: number;

  constructor(
    private readonly domain: PlanarDomain,
    private readonly first: number,
    end: number,
  ) {
    const { facets, parts, partOf, turns } = domain;
    const all = Array.from({ length: end - first }, (_, k) => first + k);
    const sizes = all.map((facet) => facets.size(facet));
    const length = (this.length = sizes.reduce((sum, size) => sum + size));
    const starts = (this.starts = new Float64Array(all.length));
    for (let k = 1; k < all.length; k++) starts[k] = starts[k - 1] + sizes[k - 1] / length;
    const middles = all.map((facet) => mix(facets.corner(facet, 0), facets.corner(facet, 1), 0.5));
    const centre = (this.centre = middles.reduce(
      (sum, at, k) => plus(sum, at, sizes[k] / length),
      [0, 0, 0],
    ));
    const area = middles.reduce((sum, [x], k) => sum + (x - centre[0]) * facets.areaVector(first + k)[0], 0);
    const sense = Math.sign(area);
    this.kind = `${sense} ${[...new Set(all.map((facet) => parts[partOf[facet]].shape))].sort().join()}`;

    let [real, imaginary] = [0, 0];
    all.forEach((facet, k) => {
      const [x, y] = times(minus(middles[k], centre), sizes[k]);
      const angle = 2 * Math.PI * sense * (starts[k] + sizes[k] / length / 2);
      real += x * Math.cos(angle) + y * Math.sin(angle);
      imaginary += y * Math.cos(angle) - x * Math.sin(angle);
      const [before, after] = [k > 0 ? facet - 1 : end - 1, facet].map((side) => parts[partOf[side]].id);
      if (before === after && Math.abs(turns[facet]) <= CORNER_ANGLE) return;
      const key = `${before} ${after}`;
      if (!this.landmarks.has(key)) this.landmarks.set(key, []);
      this.landmarks.get(key)?.push({ share: starts[k], offset: minus(facets.corner(facet, 0), centre) });
    });
    this.origin = wrapped((-sense * Math.atan2(imaginary, real)) / (2 * Math.PI));
  }

  shareAt(facet: number, point: Vec3): number {
    return (
      this.starts[facet - this.first] + distance(this.domain.facets.corner(facet, 0), point) / this.length
    );
  }

  pointAt(share: number): BoundaryPoint {
    const { domain, starts } = this;
    const k = indexBelow(starts, share);
    const facet = this.first + k;
    const along = ((share - starts[k]) * this.length) / domain.facets.size(facet);
    return domain.snap(facet, mix(domain.facets.corner(facet, 0), domain.facets.corner(facet, 1), along));
  }
}

const loopsOf = (domain: PlanarDomain): Loop[] =>
  Array.from(domain.loops.subarray(1), (end, k) => new Loop(domain, domain.loops[k], end));

const cheapest = <T>(choices: readonly T[], cost: (choice: T) => number): T =>
  choices.map((choice) => ({ choice, cost: cost(choice) })).reduce((a, b) => (b.cost < a.cost ? b : a))
    .choice;

/** The map between places on two loops that takes each landmark to its like, and stretches evenly between them. */
function stretching(from: Loop, to: Loop): (share: number) => number {
  const pairs = [...from.landmarks].flatMap(([key, own]) => {
    const theirs = to.landmarks.get(key);
    if (theirs?.length !== own.length) return [];
    const like = (k: number): Landmark => theirs[k % own.length];
    const turn = cheapest([...own.keys()], (by) =>
      own.reduce((sum, { offset }, k) => sum + distance(offset, like(k + by).offset), 0),
    );
    return own.map(({ share }, k) => [share, like(k + turn).share]);
  });
  if (pairs.length === 0) pairs.push([from.origin, to.origin]);
  pairs.sort(([a], [b]) => a - b);
  const [[start, image]] = pairs;
  const knots = [...pairs.map(([share]) => share - start), 1];
  const images = [...pairs.map(([, share]) => wrapped(share - image)), 1];
  if (images.some((share, k) => share < images[k - 1]))
    throw cannotFollow('Its corners come in another order', [...to.pointAt(image).point]);
  return (share) => {
    const own = wrapped(share - start);
    const k = Math.min(pairs.length - 1, indexBelow(knots, own));
    return wrapped(
      image + images[k] + ((images[k + 1] - images[k]) * (own - knots[k])) / (knots[k + 1] - knots[k]),
    );
  };
}

/** Carries the boundary nodes of a plane domain to the outline of a similar one. */
export function outlineMover(from: PlanarDomain, nodes: NodeSet): (to: PlanarDomain) => BoundaryPoint[] {
  const loops = loopsOf(from);
  const places = Array.from(nodes.boundary, (i) => {
    const { facet, point } = from.facets.nearest(pointAt(nodes.positions, i));
    const loop = indexBelow(from.loops, facet);
    return { loop, share: loops[loop].shareAt(facet, point) };
  });
  return (to) => {
    const free = new Set(loopsOf(to));
    if (free.size !== loops.length)
      throw cannotFollow(`Its boundary is ${plural(free.size, 'closed curve')} instead of ${loops.length}`);
    const maps = loops.map((loop) => {
      const alike = [...free].filter(({ kind }) => kind === loop.kind);
      if (alike.length === 0) throw cannotFollow('Other shapes meet on its boundary');
      const image = cheapest(alike, ({ centre }) => distance(centre, loop.centre));
      free.delete(image);
      return { image, stretch: stretching(loop, image) };
    });
    return places.map(({ loop, share }) => maps[loop].image.pointAt(maps[loop].stretch(share)));
  };
}
