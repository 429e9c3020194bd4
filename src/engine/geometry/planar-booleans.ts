import { Clipper, FillRule, type Paths64 } from 'clipper2-ts';
import { mapTree, type Tree } from './shape-tree';
import { centerOf, diagonalOf, type Bounds, type Vec3 } from './vector';

export interface Polygons {
  rings: Vec3[][];
  fillRule?: 'nonzero' | 'evenodd';
  /** Told where the rings cross, if they do. */
  onCrossing?: (points: Vec3[]) => void;
}

/** Clipper works on integers. Products of differences in this range are exact in doubles. */
const GRID = 2 ** 26;

function combine(tree: Tree<Paths64>): Paths64 {
  if ('leaf' in tree) return tree.leaf;
  const [first = [], ...rest] = tree.children.map(combine);
  if (rest.length === 0) return first;
  if (tree.op === 'intersection')
    return rest.reduce((a, b) => Clipper.intersect(a, b, FillRule.NonZero), first);
  return (tree.op === 'union' ? Clipper.union : Clipper.difference)(first, rest.flat(), FillRule.NonZero);
}

/** The rings of a boolean of polygons, with the inside on their left. Surviving vertices keep their exact values. */
export function clipPolygons(tree: Tree<Polygons>, bounds: Bounds): Vec3[][] {
  const [cx, cy] = centerOf(bounds);
  const scale = GRID / diagonalOf(bounds);
  const originals = new Map<number, Vec3>();
  const keyOf = (x: number, y: number): number => x * (GRID + 1) + y;
  const toGrid = (point: Vec3): { x: number; y: number } => {
    const [x, y] = [Math.round((point[0] - cx) * scale), Math.round((point[1] - cy) * scale)];
    originals.set(keyOf(x, y), point);
    return { x, y };
  };
  const fromGrid = ({ x, y }: { x: number; y: number }): Vec3 =>
    originals.get(keyOf(x, y)) ?? [cx + x / scale, cy + y / scale, 0];
  // Rounding leaves slivers where two shapes share a slanted edge. They are about one grid step wide.
  const substantial = (ring: Paths64[number]): boolean => {
    const { left, right, top, bottom } = Clipper.getBounds(ring);
    return Math.abs(Clipper.area(ring)) > 2 * (right - left + bottom - top);
  };
  const simple = mapTree(tree, ({ rings, fillRule, onCrossing }) => {
    const resolved = Clipper.union(
      rings.map((ring) => ring.map(toGrid)),
      fillRule === 'evenodd' ? FillRule.EvenOdd : FillRule.NonZero,
    );
    if (onCrossing) {
      const kept = resolved.filter(substantial);
      const crossings = kept.flat().filter(({ x, y }) => !originals.has(keyOf(x, y)));
      if (crossings.length > 0 || kept.length > rings.length) onCrossing(crossings.map(fromGrid));
    }
    return resolved;
  });
  return combine(simple)
    .filter(substantial)
    .map((ring) => ring.map(fromGrid));
}
