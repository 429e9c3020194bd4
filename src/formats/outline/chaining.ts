import { Groups } from '../../engine/arrays';
import { PointIndex, weldPoints } from '../../engine/geometry/point-index';
import { boundsOf, diagonalOf, distance, mix, type Bounds, type Vec3 } from '../../engine/geometry/vector';
import { formatNumber, plural } from '../../engine/text';
import { Network } from './network';
import { boundsOfChains, endsOf, hasArea, pointsOf, reversed, signedArea, type Chain } from './pieces';

/** Points this close are one point, relative to the size of the drawing. */
const SAME = 1e-8;
/** Loose ends are then paired over these distances, the nearest first. */
const REACHES = [1e-6, 1e-5, 1e-4, 1e-3];

export interface Chained {
  loops: Chain[];
  open: Chain[];
  warnings: string[];
}

/** A line drawn twice, in either direction, would otherwise cancel itself. */
function withoutRepeats(chains: readonly Chain[], bounds: Bounds): Chain[] {
  const tolerance = SAME * diagonalOf(bounds);
  const marks = chains.map((chain) =>
    chain.flatMap((piece) => {
      const inner = pointsOf([piece]).slice(1, -1);
      return [
        piece.from,
        piece.to,
        inner.reduce((mean, p, k) => mix(mean, p, 1 / (k + 1)), piece.from),
      ].slice(0, inner.length ? 3 : 2);
    }),
  );
  const { indexOf } = weldPoints(marks.flat(2), bounds, tolerance);
  const seen = new Set<string>();
  let at = 0;
  return chains.filter((_, k) => {
    const key = indexOf
      .slice(at, (at += marks[k].length))
      .sort()
      .join();
    return !seen.has(key) && seen.add(key);
  });
}

/** Numbers the joints at the start and end of each chain, and finds the widest gap that was bridged. */
function joinEnds(chains: readonly Chain[], bounds: Bounds): { jointOf: Int32Array; widest: number } {
  const size = diagonalOf(bounds);
  const ends = chains.flatMap(endsOf);
  const { indexOf } = weldPoints(ends.flat(), bounds, SAME * size);
  const degree = new Int32Array(ends.length);
  for (const joint of indexOf) degree[joint]++;
  const joints = new Groups(ends.length);
  let widest = 0;
  for (const reach of REACHES) {
    const loose = [...ends.keys()].filter((end) => degree[indexOf[end]] === 1);
    const index = new PointIndex(bounds);
    for (const end of loose) index.add(...ends[end]);
    for (const end of loose) {
      if (degree[indexOf[end]] !== 1) continue;
      const gapTo = (other: number): number => distance(ends[end], ends[other]);
      const count = index.within(...ends[end], reach * size, 32);
      // A short stroke does not close on itself.
      const mayMeet = (other: number): boolean =>
        other !== end &&
        degree[indexOf[other]] === 1 &&
        (other !== (end ^ 1) || diagonalOf(boundsOfChains([chains[end >> 1]])) > 4 * gapTo(other));
      const [nearest] = Array.from(index.found.subarray(0, count), (k) => loose[k])
        .filter(mayMeet)
        .sort((a, b) => gapTo(a) - gapTo(b));
      if (nearest === undefined) continue;
      joints.join(indexOf[end], indexOf[nearest]);
      degree[indexOf[end]] = degree[indexOf[nearest]] = 2;
      widest = Math.max(widest, gapTo(nearest));
    }
  }
  return { jointOf: indexOf.map((joint) => joints.find(joint)), widest };
}

/** Makes each piece start exactly where the one before it ends. Straight pieces give way to curves. */
function stitched(loop: Chain): Chain {
  const jointAfter = (k: number): Vec3 =>
    (loop[k].arc ?? loop[k].handles) ? loop[k].to : loop[(k + 1) % loop.length].from;
  return loop.map((piece, k) => ({ ...piece, from: jointAfter((k || loop.length) - 1), to: jointAfter(k) }));
}

/** Joins fragments, given in any order and direction, into loops. Where lines branch, the outermost way is taken. */
export function chainFragments(fragments: readonly Chain[]): Chained {
  const given = fragments.filter((chain) => chain.length > 0);
  const bounds = boundsOfChains(given);
  const size = diagonalOf(bounds);
  const visible = given.filter((chain) => diagonalOf(boundsOf(pointsOf(chain).flat())) > SAME * size);
  const chains = withoutRepeats(visible, bounds);
  const isClosed = (chain: Chain): boolean => distance(...endsOf(chain)) <= SAME * size;
  const loops = chains.filter(isClosed);
  const loose = chains.filter((chain) => !isClosed(chain));
  const { jointOf, widest } = joinEnds(loose, bounds);
  const network = new Network(loose, jointOf);
  const open = network.prune().map((run) => network.chainOf(run));
  const { branches } = network;
  // Peeling the outsides off frees the holes that touch them, and strands the lines that only divide.
  for (let faces; (faces = network.faces().filter(({ outer }) => outer)).length > 0; network.prune()) {
    for (const { halves } of faces) {
      const loop = network.chainOf(halves);
      loops.push(signedArea(pointsOf(loop)) < 0 ? reversed(loop) : loop);
      for (const half of halves) network.remove(half);
    }
  }
  const warnings = [
    chains.length < visible.length &&
      `Ignored ${plural(visible.length - chains.length, 'line')} drawn twice.`,
    widest > REACHES[0] * size && `Joined loose ends that were up to ${formatNumber(widest, 2)} apart.`,
    branches && 'Some lines branch. The outermost way round was taken, and dividing lines were ignored.',
  ].filter((warning) => warning !== false);
  return { loops: loops.map(stitched).filter(hasArea), open, warnings };
}
