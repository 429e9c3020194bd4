import type { Formula } from '../../methods/formulas';
import type { Options, Part, Values } from '../../options';

/** What a stencil is meant to be. */
export interface Target {
  dimension: number;
  size: number;
  /** The fewest nodes that carry the polynomials soundly. */
  least: number;
}

/** A way to choose a stencil among the nearest nodes in sight. */
export interface Selection<Os extends Options = Options> extends Part<Os> {
  /** Left out, the stencil is simply the nearest nodes. */
  sift?: {
    /** How many of the nearest nodes to look at. If a stencil takes them all, it is offered more. */
    candidates(target: Target, values: Values<Os>): number;
    /** `offsets` are x, y, z triples from the centre, nearest first and in units of the local spacing. */
    pick(offsets: Float64Array, target: Target, values: Values<Os>): number[];
  };
  /** The selection gives the weights itself, and nodes whose weight is 0 drop out. */
  formula?(values: Values<Os>): Formula;
}

export function defineSelection<const Os extends Options>(selection: Selection<Os>): Selection {
  return selection as unknown as Selection;
}
