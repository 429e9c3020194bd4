import { derivative } from '../../expression/calculus';
import { mul, number, sub, ZERO, type Expr } from '../../expression/tree';
import type { Values } from '../../options';
import { fluxDamping } from '../../time/flux-damping';
import { timed } from '../../time/timed';
import { conditionsOf } from '../boundary/conditions';
import { layoutOf } from '../boundary/layout';
import { laplacianIn } from '../derived';
import type { Setting, Solution } from '../problem';
import { solveSteadyTransport, solveTransport, type Transport } from '../scalar-transport';
import { initialOf, sourceOf, thicknessOf, unsoundLaplacian } from '../transient';
import { inGeneralForm } from './conditions';
import type { OPTIONS } from './definition';

/** u_t = κΔu + f. */
export async function solve(scene: Setting, given: Values<typeof OPTIONS>): Promise<Solution> {
  const setting = { ...scene, rules: scene.rules.map(inGeneralForm) };
  const { diffusivity, exact, steady } = given;
  const conditions = await conditionsOf(setting, exact);
  const layout = await layoutOf(setting, conditions);
  const [operator] = await layout.operators(['laplacian']);
  const damping = steady
    ? []
    : await fluxDamping(setting, conditions.flux, given.hyperviscosity * diffusivity);
  const residual = (u: Expr): Expr =>
    sub(steady ? ZERO : derivative(u, 't'), mul(number(diffusivity), laplacianIn(setting, u)));
  const end = given.endTime ?? Number((thicknessOf(setting) ** 2 / (2 * diffusivity)).toPrecision(2));
  const transport: Transport = {
    conditions,
    layout,
    terms: timed(false, () => [{ operator, factor: diffusivity }, ...damping]),
    source: sourceOf(setting, given, residual, end),
    initial: initialOf(setting, given, [given.source]),
    exact,
    diffusivity,
    scales: { end, crossing: 0, fastestAt: 0, dampedStep: Infinity, frequency: 0 },
    inspected: [{ tex: '\\Delta', matrix: operator }],
    instability: unsoundLaplacian(setting),
  };
  return steady ? solveSteadyTransport(setting, transport) : solveTransport(setting, transport, given);
}
