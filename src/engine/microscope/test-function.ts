import { scopeOf, type Experiment } from '../experiment';
import { AXES, derivative, laplacian } from '../expression/calculus';
import { Field, readExpression } from '../expression/field';
import { fold, type Expr } from '../expression/tree';
import type { Domain } from '../geometry/domain';
import { diagonalOf } from '../geometry/vector';
import { dot, maxAbs } from '../linalg/vectors';
import { factorial, type Operator } from '../methods/operators';
import { monomialCount, monomials } from '../methods/polynomials';
import type { OwnStencil } from '../methods/single-stencil';
import type { TestFunction } from './specimen';

const [PATH, LABEL] = ['test', 'The test function'];
/** Derivatives stop once one has this many operations. */
const MOST_OPERATIONS = 4000;
/** The seminorms take their maxima over these fractions of the way from the centre to each node. */
const FRACTIONS = [0, 0.25, 0.5, 0.75, 1];

export function readTest({ test, parameters = {} }: TestFunction): Field {
  return new Field(readExpression(test, new Map(Object.entries(parameters)), AXES, PATH), PATH, LABEL);
}

export function applied({ partials, laplacians }: Operator, test: Field, dimension: number): Field {
  let { expr } = test;
  for (let k = 0; k < laplacians; k++) expr = laplacian(expr, dimension);
  partials.forEach((times, axis) => {
    for (let k = 0; k < times; k++) expr = derivative(expr, AXES[axis]);
  });
  return new Field(expr, PATH, 'The derivative of the test function');
}

/** At these offsets from a stencil's centre. */
export function valuesAt(field: Field, { center, basis }: OwnStencil, offsets: Float64Array): Float64Array {
  return field.over({ dimension: basis.dimension, positions: offsets.map((x, k) => x + center[k % 3]) });
}

export interface Trial {
  exact: number;
  approximate: number;
}

export function trial(own: OwnStencil, weights: Float64Array, test: Field): Trial {
  const [exact] = valuesAt(applied(own.operator, test, own.basis.dimension), own, new Float64Array(3));
  return { exact, approximate: dot(weights, valuesAt(test, own, own.offsets)) };
}

function operationsIn(expr: Expr): number {
  let count = 0;
  fold(expr, () => count++);
  return count;
}

/** By order q, from 0: each ∂^α f with |α| = q, and q!/α!. It stops short where they grow too long. */
export function derivativesOf(
  test: Field,
  dimension: number,
  highest: number,
): { field: Field; ways: number }[][] {
  const list = monomials(dimension, highest);
  const exprs = [test.expr];
  const orders = [[{ field: test, ways: 1 }]];
  for (let q = 1; q <= highest; q++) {
    const next = list.slice(exprs.length, monomialCount(dimension, q));
    const found = next.map(({ parent, axis }) => derivative(exprs[parent], AXES[axis]));
    if (found.some((expr) => operationsIn(expr) > MOST_OPERATIONS)) break;
    exprs.push(...found);
    orders.push(
      next.map(({ powers }, k) => ({
        field: new Field(found[k], PATH, `A derivative of order ${q} of the test function`),
        ways: powers.reduce((ways, power) => ways / factorial(power), factorial(q)),
      })),
    );
  }
  return orders;
}

/** |f|_q, where |f|_q² = Σ (q!/α!) max|∂^α f|², over the segments from the centre to the nodes. */
export function seminorm(derivatives: readonly { field: Field; ways: number }[], own: OwnStencil): number {
  const samples = Float64Array.from(FRACTIONS.flatMap((t) => Array.from(own.offsets, (x) => t * x)));
  return Math.sqrt(
    derivatives.reduce((sum, { field, ways }) => sum + ways * maxAbs(valuesAt(field, own, samples)) ** 2, 0),
  );
}

/** The one typed, or else the scene's exact solution at t = 0, or else a wave about as long as the domain. */
export function testFor(experiment: Experiment, { bounds, dimension }: Domain, typed?: string): TestFunction {
  const exact = experiment.problem?.exact;
  const k = Number((4 / diagonalOf(bounds)).toPrecision(1));
  const wave = `sin(${k}*x + 1) * cos(${k}*${dimension === 2 ? 'y' : '(y + z/2)'})`;
  return {
    test: typed ?? (typeof exact === 'string' ? exact : wave),
    parameters: { ...Object.fromEntries(scopeOf(experiment)), t: 0 },
  };
}
