import type { BoundaryPoint, PlanarDomain } from '../geometry/domain';
import { dot, minus, pointAt } from '../geometry/vector';
import { Ruler } from './along';
import type { NodeBuilder } from './node-builder';
import type { Spacing } from './spacing';

/** A boundary that turns by more than this has a corner. */
export const CORNER_ANGLE = (20 * Math.PI) / 180;
/** A stretch between corners that is shorter than this many spacings is merged with the next. */
const SHORTEST_STRETCH = 0.7;

/** Whether a boundary node would be within half a spacing of another, other than across a gap in the domain. */
export function crowds(nodes: NodeBuilder, { point, normal }: BoundaryPoint, radius: number): boolean {
  const count = nodes.within(...point, radius);
  for (let k = 0; k < count; k++) {
    const other = nodes.found[k];
    const offset = minus(pointAt(nodes.positions, other), point);
    const otherNormal = pointAt(nodes.normals, other);
    const facing = dot(normal, otherNormal) < -0.5 && dot(offset, normal) > 0 && dot(offset, otherNormal) < 0;
    if (!facing || dot(offset, offset) < 1e-4 * radius * radius) return true;
  }
  return false;
}

/**
 * Cuts each stretch between corners into equal pieces and puts a node in the middle of each. No node lies on
 * a corner, where there is no normal.
 */
export function addOutlineNodes(nodes: NodeBuilder, domain: PlanarDomain, spacing: Spacing): void {
  const { facets, loops, turns, partOf } = domain;
  for (let loop = 0; loop + 1 < loops.length; loop++) {
    const [first, size] = [loops[loop], loops[loop + 1] - loops[loop]];
    const facetAt = (k: number): number => first + ((k + size) % size);
    const shapeAt = (k: number): string => domain.parts[partOf[facetAt(k)]].shape;
    const isCorner = (k: number): boolean =>
      Math.abs(turns[facetAt(k)]) > CORNER_ANGLE || shapeAt(k) !== shapeAt(k - 1);
    let offset = 0;
    while (offset < size && !isCorner(offset)) offset++;

    const ruler = new Ruler();
    const cuts = [0];
    for (let k = offset; k < offset + size; k++) {
      const facet = facetAt(k);
      if (isCorner(k) && ruler.total - cuts[cuts.length - 1] >= SHORTEST_STRETCH) cuts.push(ruler.total);
      const uniform = spacing.constant;
      ruler.add(
        facet,
        facets.corner(facet, 0),
        facets.corner(facet, 1),
        (near) => uniform ?? spacing.at(...domain.snap(facet, near).point),
        uniform !== undefined,
      );
    }
    if (cuts.length > 1 && ruler.total - cuts[cuts.length - 1] < SHORTEST_STRETCH) cuts.pop();
    cuts.push(ruler.total);

    for (let stretch = 0; stretch + 1 < cuts.length; stretch++) {
      const span = cuts[stretch + 1] - cuts[stretch];
      const count = Math.max(1, Math.round(span));
      for (let k = 0; k < count; k++) {
        const { tag, point } = ruler.locate(cuts[stretch] + (span * (k + 0.5)) / count);
        const node = domain.snap(tag, point);
        const s = spacing.at(...node.point);
        if (!crowds(nodes, node, s / 2)) nodes.addBoundary(node, s);
      }
    }
  }
}
