import { z } from 'zod';
import { indicesWhere } from '../arrays';
import { nearestBoundaryPoint, type Domain } from '../geometry/domain';
import { distance, plus, pointAt, squaredGap, vec3, type Vec3 } from '../geometry/vector';
import { InputError } from '../errors';
import type { Job } from '../job';
import type { Options } from '../options';
import { plural } from '../text';
import type { GeneratedNodes } from './generate';
import { NodeBuilder } from './node-builder';
import { INTERIOR, nodeSet, type NodeSet } from './node-set';
import type { Spacing } from './spacing';

const MOST_EDITS = 10_000;
const PLACE = z
  .array(z.number('must be a number'), 'must be a list of 2 or 3 numbers')
  .refine(({ length }) => length === 2 || length === 3, 'must be a list of 2 or 3 numbers');
const EDIT = z
  .strictObject({
    from: PLACE.optional(),
    to: PLACE.optional(),
    boundary: z.boolean('must be true or false').optional(),
  })
  .refine(({ from, to }) => from ?? to, 'must have "from", "to" or both');

/** Takes the node at `from` away and puts one at `to`, on the boundary or inside. Either may be left out. */
export type NodeEdit = z.infer<typeof EDIT>;

export const EDIT_OPTIONS = {
  edits: {
    kind: 'data',
    schema: z.array(EDIT, 'must be a list of edits').max(MOST_EDITS, `must hold at most ${MOST_EDITS} edits`),
    level: 'hidden',
    label: 'Edits',
    help: 'Single nodes moved, added or deleted, in order.',
  },
} as const satisfies Options;

// Lengths in spacings.
/** Places closer than this are the same. */
export const SAME_PLACE = 1e-3;
/** How far an edit looks for its node, or for the boundary, once they have moved. */
const REACH = 1;

/** The nodes while they are edited. Those taken away keep their numbers. */
class Draft {
  private readonly all: NodeBuilder;
  private readonly part: number[];
  private readonly normals: number[];
  private readonly gone = new Set<number>();
  private readonly coarsest: number;

  constructor(
    nodes: NodeSet,
    private readonly domain: Domain,
  ) {
    this.all = new NodeBuilder(domain);
    nodes.spacing.forEach((s, i) => this.all.addInterior(...pointAt(nodes.positions, i), s));
    this.part = Array.from(nodes.part);
    this.normals = Array.from(nodes.normals);
    this.coarsest = nodes.spacing.reduce((a, b) => Math.max(a, b));
  }

  /** The nearest node and its distance in its own spacings, which is infinite if there is none about. */
  nearest(point: Vec3): { id: number; gap: number } {
    const { all } = this;
    const place = Float64Array.from(point);
    let [id, least] = [-1, Infinity];
    const count = all.within(...point, REACH * this.coarsest);
    for (const other of all.found.subarray(0, count)) {
      const gap = squaredGap(place, 0, all.positions, other);
      if (gap < least && !this.gone.has(other)) [id, least] = [other, gap];
    }
    return { id, gap: id < 0 ? Infinity : Math.sqrt(least) / all.spacing[id] };
  }

  /** Carries out an edit, or none of it. */
  apply(edit: NodeEdit, spacingAt: (point: Vec3) => number): 'done' | 'shifted' | 'idle' {
    const { domain } = this;
    const { from, to } = edit;
    const boundary = domain.surface ? true : edit.boundary;
    const old = from && this.nearest(vec3(from));
    if (old && old.gap > REACH) return 'idle';
    let shifted = old !== undefined && old.gap > SAME_PLACE;
    if (to) {
      const wanted = vec3(to);
      if (!boundary && !domain.contains(...wanted)) return 'idle';
      const node = boundary
        ? nearestBoundaryPoint(domain, wanted)
        : { point: wanted, normal: [0, 0, 0], part: INTERIOR };
      const s = spacingAt(node.point);
      const shift = distance(node.point, wanted) / s;
      const twin = this.nearest(node.point);
      if (shift > REACH || (twin.gap < SAME_PLACE && twin.id !== old?.id)) return 'idle';
      if (!boundary && domain.distance(...wanted, s) < SAME_PLACE * s) return 'idle';
      shifted ||= shift > 0.05;
      this.all.addInterior(...node.point, s);
      this.part.push(node.part);
      this.normals.push(...node.normal);
    }
    if (old) this.gone.add(old.id);
    return shifted ? 'shifted' : 'done';
  }

  finish(): NodeSet {
    const { dimension } = this.domain;
    const raw = {
      ...this.all.finish(),
      part: Int32Array.from(this.part),
      normals: Float64Array.from(this.normals),
      surface: this.domain.surface && (true as const),
    };
    const kept = indicesWhere(this.all.count, (i) => !this.gone.has(i));
    return nodeSet(nodeSet(raw, dimension, kept), dimension);
  }
}

/**
 * Edits name places and not node numbers, so they outlive a change of domain or spacing. One that no longer fits
 * exactly takes the nearest node, one that cannot apply is passed over, and both kinds are reported.
 */
export function applyEdits(
  generated: GeneratedNodes,
  domain: Domain,
  edits: readonly NodeEdit[] | undefined,
  job: Job,
): GeneratedNodes {
  if (!edits?.length) return generated;
  const { spacing } = generated;
  const draft = new Draft(generated.nodes, domain);
  const fits = (place: number[] | undefined): boolean => !place || place.length === domain.dimension;
  const outcomes = edits.map((edit) =>
    fits(edit.from) && fits(edit.to) ? draft.apply(edit, (point) => spacing.at(...point)) : 'idle',
  );
  const path = 'nodes.edits';
  const report = (outcome: string, say: (edits: string, one: boolean) => string): void => {
    const hit = edits.filter((_, k) => outcomes[k] === outcome);
    if (hit.length === 0) return;
    const others = edits.filter((_, k) => outcomes[k] !== outcome);
    job.warn({
      message: say(plural(hit.length, 'node edit'), hit.length === 1),
      path,
      marks: hit.flatMap(({ from, to }) => vec3(to ?? from ?? [])),
      remedy: {
        label: hit.length === 1 ? 'Discard that edit' : 'Discard those edits',
        set: { [path]: others.length > 0 ? others : undefined },
      },
    });
  };
  report(
    'shifted',
    (some, one) =>
      `The nodes have changed since ${some} ${one ? 'was' : 'were'} made, so ${one ? 'it now applies' : 'they now apply'} to the nearest node or boundary.`,
  );
  report(
    'idle',
    (some, one) =>
      `${some} ${one ? 'is' : 'are'} kept but not applied: the place is outside the domain, is taken, or has no node near it.`,
  );
  const nodes = draft.finish();
  if (nodes.interior.length > 0 && (nodes.boundary.length > 0 || nodes.surface))
    return { ...generated, nodes };
  throw new InputError(`The edits leave no ${nodes.interior.length > 0 ? 'boundary' : 'interior'} node.`, {
    path,
    remedy: { label: 'Discard the edits', set: { [path]: undefined } },
  });
}

/** A node put down nearer to the boundary than this, on either side, goes onto it. */
const SNAP = 0.25;

/**
 * Where a node that is put down at a point may go, if anywhere. `boundary` is the kind of a node that is being
 * moved: it stays of that kind. A new one takes the kind that the place suggests.
 */
export function placeFor(
  domain: Domain,
  field: Spacing,
  point: Vec3,
  boundary: boolean | undefined,
): { point: Vec3; boundary: boolean; spacing: number } | undefined {
  const wall = nearestBoundaryPoint(domain, point);
  const spacing = field.at(...wall.point);
  const gap = distance(point, wall.point) / spacing;
  if (domain.surface || (boundary ?? gap < SNAP)) return { point: wall.point, boundary: true, spacing };
  if (gap >= SNAP / 2 && domain.contains(...point))
    return { point, boundary: false, spacing: field.at(...point) };
  const inside = plus(wall.point, wall.normal, (-SNAP / 2) * spacing);
  return boundary === false && domain.contains(...inside) ? { point: inside, boundary, spacing } : undefined;
}
