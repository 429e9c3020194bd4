import { Field } from '../../expression/field';
import { fold, type Expr } from '../../expression/tree';
import { nearestBoundaryPoint, type Domain } from '../../geometry/domain';
import { centerOf, diagonalOf } from '../../geometry/vector';
import { badSpacing, uniformSpacing, type Focus, type Source, type Spacing } from '../spacing';
import { compass, descend } from './descend';

/** How many of an expression's inner terms are searched for their zeros. */
const MOST_TERMS = 32;
const BOUNDARY_SAMPLES = 200;

function evaluator(field: Field, domain: Domain): Spacing['at'] {
  if (!field.uses('d')) return (x, y, z) => field.at(x, y, z);
  return (x, y, z) => field.set('d', domain.distance(x, y, z)).at(x, y, z);
}

/** The terms that vary in space and that a function, a power, a comparison or a division acts on. */
function innerTerms(expr: Expr): Expr[] {
  const terms = new Set<Expr>();
  fold<boolean>(expr, (node, varies) => {
    if (node.kind !== 'call') return node.kind === 'name';
    if (!['+', '-', '*', 'neg'].includes(node.op)) node.args.forEach((arg, k) => varies[k] && terms.add(arg));
    return varies.includes(true);
  });
  return [...terms].slice(-MOST_TERMS);
}

/**
 * A dip such as that of 1 − exp(−10⁶ r²) is flat from any distance, so no sampling finds it. But the term
 * inside, 10⁶ r², slopes towards it from everywhere.
 */
function narrowDips(field: Field, domain: Domain, spacing: Spacing['at']): Focus[] {
  const size = diagonalOf(domain.bounds);
  return innerTerms(field.expr).flatMap((term) => {
    const valueAt = evaluator(new Field(term), domain);
    const height: Spacing['at'] = (x, y, z) => Math.abs(valueAt(x, y, z));
    // Holes and bays must not stop the search, so it runs in all of space.
    const zero = descend(
      { ...domain, contains: () => true },
      height,
      centerOf(domain.bounds),
      size / 2,
      1e-7,
    ).site;
    const site = domain.contains(...zero) ? zero : nearestBoundaryPoint(domain, zero).point;
    const value = spacing(...site);
    const rises = (step: number): boolean =>
      compass(domain, spacing, site, step).some((near) => near.value > 2 * value && near.value < Infinity);
    let radius = size / 32;
    if (!rises(radius)) return [];
    while (radius > 1e-7 * size && rises(radius / 2)) radius /= 2;
    return [{ point: site, radius }];
  });
}

/** A spacing from an expression, in which `d` is the distance to the boundary. */
export function expressionSource(field: Field, domain: Domain): Source {
  const { constant } = field;
  if (constant !== undefined && constant > 0 && constant < Infinity)
    return { ...uniformSpacing(constant), foci: [] };
  const checked = (value: number, x: number, y: number, z: number): number => {
    if (value > 0 && value < Infinity) return value;
    throw badSpacing(value, [x, y, z], domain.dimension);
  };
  const { facets } = domain;
  const stride = Math.ceil(facets.count / BOUNDARY_SAMPLES);
  // Distances are measured to the facets, and so are never quite 0 on a curved boundary.
  for (let facet = 0; facet < facets.count; facet += stride) {
    const { point } = domain.snap(facet, facets.corner(facet, 0));
    checked(field.set('d', 0).at(...point), ...point);
  }
  const valueAt = evaluator(field, domain);
  const at: Spacing['at'] = (x, y, z) => checked(valueAt(x, y, z), x, y, z);
  return { at, foci: narrowDips(field, domain, at) };
}
