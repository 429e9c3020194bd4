import type { Notice, Remedy } from '../../errors';
import { moreNodes } from '../../remedies';
import { formatCount } from '../../text';
import type { MechanicsValues } from './definition';
import { schemeOf } from './scheme-options';

/** A body without hardening is near collapse when it is this many times softer than elastic, and a mechanism at the second. */
const [FAILING, MECHANISM] = [5, 20];
/** Beyond this imbalance of forces, the result is in doubt. */
const MOST_IMBALANCE = 0.15;

/**
 * Past collapse there is no equilibrium, but the discrete equations keep a little stiffness and may find one.
 * So a mechanism is refused, and so is an increment that softens too abruptly to tell whether it passed one.
 */
export function isBeyondCollapse(
  softness: number,
  before: number | undefined,
  { hardening, hardeningCurve }: MechanicsValues,
): boolean {
  const abrupt = before !== undefined && softness > Math.max(FAILING, 2 * before);
  return hardening === 0 && !hardeningCurve && (abrupt || softness > MECHANISM);
}

const change = (key: string, label: string, value?: unknown): { path: string; remedy: Remedy } => ({
  path: `problem.${key}`,
  remedy: { label, set: { [`problem.${key}`]: value } },
});

/** Why a run gets no further than the load `reached`. `softness` is the greatest that its last attempts found. */
export function explainFailure(values: MechanicsValues, softness: number, reached: string): Notice {
  const { shift, balanceShift, halvings, material, hardening, youngsModulus, stabilisation } = values;
  const failed = `Newton’s method did not converge beyond ${reached}${halvings > 0 ? `, even with 1/${formatCount(2 ** halvings)} of the increment` : ''}.`;
  if (schemeOf(values) === 'direct') {
    return {
      message: `${failed} The direct scheme’s matrix is not the derivative of its residual.`,
      ...change('discretisation', 'Use the default scheme'),
    };
  }
  if (shift < 0.25) {
    return {
      message: `${failed} Tractions are unstable with so small a boundary shift.`,
      ...change('shift', 'Restore the shift'),
    };
  }
  if (material === 'plastic' && hardening === 0 && softness > FAILING) {
    return {
      message: `The load is beyond collapse. The body carries ${reached}; then it yields right through and flows without limit. Lower the load, or add hardening.`,
      ...change('hardening', 'Let it harden', Number((youngsModulus / 10).toPrecision(2))),
    };
  }
  if (!balanceShift) {
    return {
      message: `${failed} The unbalanced strip along the boundary makes its corners yield too soon.`,
      ...change('balanceShift', 'Balance the strip'),
    };
  }
  if (material === 'creep' && schemeOf(values) === 'hybrid') {
    return {
      message: `${failed} Creep keeps the volume, and the hybrid scheme loses its stability in a body that is nearly incompressible.`,
      ...change('discretisation', 'Use the composed scheme'),
    };
  }
  return {
    message: `${failed} Where a corner or a neck flows, the discrete equations can lose their stability.`,
    ...change('stabilisation', 'Stabilise more', Math.min(1000, Math.max(6, 3 * stabilisation))),
  };
}

/** Collocation does not conserve force, so the net force on the body measures its error. */
export function doubtOf(imbalance: number | undefined, nodeCount: number): Notice | undefined {
  if (!(imbalance !== undefined && imbalance > MOST_IMBALANCE)) return undefined;
  return {
    message: `The supports and the loads are out of balance by more than ${100 * MOST_IMBALANCE}%, so the result may be as far off. A corner, a neck or the end of a support needs more nodes.`,
    ...moreNodes(3 * nodeCount, 50_000),
  };
}
