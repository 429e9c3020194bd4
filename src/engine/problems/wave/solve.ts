import { concat } from '../../arrays';
import { derivative, laplacian } from '../../expression/calculus';
import { Field } from '../../expression/field';
import { add, mul, number, sub, ZERO, type Expr } from '../../expression/tree';
import { diagonalOf } from '../../geometry/vector';
import { multiply } from '../../linalg/sparse';
import { maxAbs } from '../../linalg/vectors';
import { GRADIENT } from '../../methods/operators';
import { nodeVolumes } from '../../nodes/node-set';
import type { Values } from '../../options';
import { stabilise, tamed, tooLittleDamping } from '../../time/hyperviscosity';
import { linearEvolution } from '../../time/linear-evolution';
import { LinearSystem } from '../../time/linear-system';
import { chooseStepping } from '../../time/stepping';
import { frequencyOf, timed } from '../../time/timed';
import { conditionsOf } from '../boundary/conditions';
import { layoutOf, rightSide } from '../boundary/layout';
import { errorNorms, observeScalar } from '../measures';
import type { Setting, Solution } from '../problem';
import { boundaryForcing } from '../scalar-transport';
import { initialOf, sampled, sourceOf, startingSolution, thicknessOf, withSign } from '../transient';
import type { OPTIONS } from './definition';

type Given = Values<typeof OPTIONS>;

/** The source that makes u a solution. */
function residualOf(u: Expr, { speed, damping }: Given, dimension: number): Expr {
  const rate = derivative(u, 't');
  const inertia = add(derivative(rate, 't'), mul(number(damping), rate));
  return sub(inertia, mul(mul(speed.expr, speed.expr), laplacian(u, dimension)));
}

/** u_t = v + Hu and v_t = c²Δu − βv + f, where H is hyperviscosity. */
export async function solve(setting: Setting, given: Given): Promise<Solution> {
  const { nodes, domain, cloud, method, stages } = setting;
  const { exact, damping, hyperviscosity: amount } = given;
  const speed = withSign(setting, given.speed, 'positive').at(0);
  const fastest = maxAbs(speed);
  const end = given.endTime ?? Number(((2 * diagonalOf(domain.bounds)) / fastest).toPrecision(2));
  const conditions = await conditionsOf(setting, exact);
  const layout = await layoutOf(tamed(setting, amount), conditions);
  const { operators, damping: smoothing } = await stabilise(setting, layout, ['laplacian'], speed, amount);
  const [operator] = operators;
  const offset = layout.points.count;
  const terms = timed(false, () => [
    [{ offset }, ...smoothing],
    [
      { operator, factor: speed.map((c) => c * c) },
      { offset, factor: -damping },
    ],
  ]);

  const force = sourceOf(setting, given, (u) => residualOf(u, given, nodes.dimension), end);
  const source = sampled(setting, force, layout.equations);
  const boundary = timed(conditions.unsteady, conditions.values);
  // Only the picture of v uses its boundary values, so a difference quotient is good enough for them.
  const delta = 1e-7 * end;
  const boundaryRate = (t: number): Float64Array =>
    conditions.values(t + delta).map((later, i) => (later - boundary.at(t)[i]) / delta);
  const none = new Float64Array(layout.equations.length);
  const data = timed(source.varies || boundary.varies, (t) =>
    concat(rightSide(layout, none, boundary.at(t)), rightSide(layout, source.at(t), boundaryRate(t))),
  );
  const system = await LinearSystem.create(setting, { layout, terms, data });

  const initial = [
    initialOf(setting, given, [given.source, given.initialRate]),
    given.initialRate ??
      new Field(derivative(exact?.expr ?? ZERO, 't'), exact?.path, 'The rate of the exact solution'),
  ];
  const start = initial.map((field) => sampled(setting, field).at(0));
  const gradient = await method.type.operators(
    { slot: 'energy', sources: cloud, centres: cloud, operators: GRADIENT.slice(0, nodes.dimension) },
    method,
    stages,
  );
  const volumes = nodeVolumes(nodes, domain.measure);
  const energyOf = (u: Float64Array, v: Float64Array): number =>
    [v.map((rate, i) => rate / speed[i]), ...gradient.map((slope) => multiply(slope, u))]
      .map((values) => values.reduce((total, value, i) => total + (volumes[i] * value * value) / 2, 0))
      .reduce((total, part) => total + part);
  const crossings = fastest / thicknessOf(setting);
  const initialSpeed = errorNorms(start[1]).rms;

  const evolution = linearEvolution(setting, {
    system,
    stepping: await chooseStepping(setting, system, given, {
      end,
      crossing: maxAbs(speed.map((c, i) => c / nodes.spacing[i])),
      fastestAt: 0,
      dampedStep: 0,
      frequency: Math.max(frequencyOf(source, end), frequencyOf(boundary, end)),
    }),
    end,
    initial: start,
    origin: [initial, exact],
    // Waves focus, so it is their mean square that the data bound. At resonance it rises with every crossing.
    sizeOf: (u) => errorNorms(u).rms,
    forcing(t) {
      const { level } = boundaryForcing(setting, conditions, boundary.at(t));
      return { level, rate: initialSpeed + level * crossings + maxAbs(source.at(t)) * t };
    },
    observe([u, v], { time: t }) {
      const { fields, quantities, error } = observeScalar(u, volumes, exact?.over(nodes, { values: { t } }));
      return {
        fields: [...fields, { name: 'rate', label: 'Rate', values: v }].map((field) => ({
          ...field,
          signed: true,
        })),
        quantities: { energy: energyOf(u, v), ...quantities },
        error,
      };
    },
    instability: tooLittleDamping(amount),
  });
  return startingSolution(setting, evolution, layout, conditions, [{ tex: '\\Delta', matrix: operator }]);
}
