import { extent } from '../../arrays';
import { InputError } from '../../errors';
import { AXES, derivative, laplacian } from '../../expression/calculus';
import { mul, sub, sum, ZERO, type Expr } from '../../expression/tree';
import { diagonalOf } from '../../geometry/vector';
import type { Term } from '../../linalg/system-builder';
import { maxAbs } from '../../linalg/vectors';
import { GRADIENT } from '../../methods/operators';
import type { Values } from '../../options';
import { stabilise, tamed, tooLittleDamping } from '../../time/hyperviscosity';
import { frequencyOf, sampleTimes, timed } from '../../time/timed';
import { conditionsOf } from '../boundary/conditions';
import { speedField } from '../flow/fields';
import { magnitudes } from '../measures';
import type { Setting, Solution } from '../problem';
import { solveSteadyTransport, solveTransport, type Transport } from '../scalar-transport';
import { initialOf, sampled, sourceOf, thicknessOf, withSign } from '../transient';
import type { OPTIONS } from './definition';
import { openBoundary, outwardSpeed } from './open-boundary';
import { envelopeOf, velocityOf, type Velocity } from './velocity';

type Given = Values<typeof OPTIONS>;

/** How hard a turning node is pulled to its value, in units of the inward speed over the spacing. */
const PULL = 4;

/** The source that makes u a solution. */
function residualOf(u: Expr, { diffusivity, steady }: Given, { fields }: Velocity): Expr {
  if (!fields) {
    throw new InputError('A source cannot be derived from the exact solution in a computed flow. Give one.', {
      path: 'problem.source',
    });
  }
  const carried = fields.map((component, axis) => mul(component.expr, derivative(u, AXES[axis])));
  const rate = sum([steady ? ZERO : derivative(u, 't'), ...carried]);
  return sub(rate, mul(diffusivity.expr, laplacian(u, fields.length)));
}

/** u_t + v·∇u = κΔu + f, with hyperviscosity. */
export async function solve(scene: Setting, given: Given): Promise<Solution> {
  // Where diffusion matters at an outflow, it carries nothing across.
  const rules = scene.rules.map((rule) => (rule.type === 'outflow' ? { ...rule, type: 'neumann' } : rule));
  const setting = { ...scene, rules };
  const { nodes, domain } = setting;
  const { exact, steady, hyperviscosity: amount } = given;
  const velocity = await velocityOf(setting, given);
  const kappa = withSign(setting, given.diffusivity, 'at least 0');
  const speed = timed(velocity.varies && !steady, (t) => magnitudes(velocity.at(t)));
  const crossingTime = Math.min(
    diagonalOf(domain.bounds) / maxAbs(speed.at(0)),
    thicknessOf(setting) ** 2 / (2 * maxAbs(kappa.at(0))),
  );
  const end = given.endTime ?? (Number.isFinite(crossingTime) ? Number(crossingTime.toPrecision(2)) : 1);
  const { greatest, crossing, fastestAt } = envelopeOf(setting, speed, end);
  const diffusivity = envelopeOf(setting, kappa, end).greatest;
  const [fastest, [leastKappa, mostKappa]] = [maxAbs(greatest), extent(diffusivity)];

  const all = await conditionsOf(setting, exact);
  const samples = (speed.varies ? sampleTimes(end) : [0]).map((t) => velocity.at(t));
  const flow = { samples, fastest, diffusivity };
  const { conditions, layout, turning } = await openBoundary(
    tamed(setting, amount),
    all,
    flow,
    exact !== undefined,
  );
  const axes = GRADIENT.slice(0, nodes.dimension);
  const names = mostKappa > 0 ? [...axes, 'laplacian' as const] : axes;
  const { operators, damping } = await stabilise(setting, layout, names, greatest, amount);
  const pull = (t: number, i: number): number =>
    (PULL * Math.max(0, -outwardSpeed(setting, velocity.at(t), i))) / nodes.spacing[i];

  const terms = timed(velocity.varies || kappa.varies, (t): Term[] => {
    const factors = [...velocity.at(t).map((component) => component.map((value) => -value)), kappa.at(t)];
    const pulled = new Float64Array(nodes.count);
    for (const i of turning) pulled[i] = -pull(t, i);
    return [
      ...operators.map((operator, k) => ({ operator, factor: factors[k] })),
      ...damping,
      { factor: pulled },
    ];
  });
  const boundary = timed(all.unsteady, all.values);
  function feed(t: number, sources: Float64Array): number {
    const values = boundary.at(t);
    for (const i of turning) sources[i] += (pull(t, i) * values[i]) / all.a[i];
    return turning.reduce((most, i) => Math.max(most, Math.abs(values[i] / all.a[i])), 0);
  }

  const transport: Transport = {
    conditions,
    layout,
    terms,
    source: sourceOf(setting, given, (u) => residualOf(u, given, velocity), end),
    feed: turning.length > 0 ? feed : undefined,
    initial: initialOf(setting, given, [given.source]),
    exact,
    diffusivity: mostKappa,
    scales: {
      end,
      crossing,
      fastestAt,
      dampedStep: leastKappa / (fastest ** 2 || 1),
      frequency: Math.max(
        ...(velocity.fields ?? []).map((field) => frequencyOf(sampled(setting, field), end)),
        0,
      ),
    },
    inspected: [
      ...operators.map((matrix, k) => ({
        tex: k < axes.length ? `\\partial_${AXES[k]}` : '\\Delta',
        matrix,
      })),
      ...damping.map(({ operator }) => ({ tex: '\\text{hyperviscosity}', matrix: operator })),
    ],
    moreFields: speed.varies ? [] : [speedField(greatest)],
    instability: tooLittleDamping(amount),
  };
  return steady ? solveSteadyTransport(setting, transport) : solveTransport(setting, transport, given);
}
