import { indicesWhere } from '../../arrays';
import { InputError, type Notice } from '../../errors';
import { multiply, type SparseMatrix } from '../../linalg/sparse';
import { SystemBuilder } from '../../linalg/system-builder';
import { maxAbs } from '../../linalg/vectors';
import { recordPatches } from '../../methods/patches/record';
import { formatNumber, formatPoint } from '../../text';
import type { Evolution, Observation } from '../../time/evolution';
import { assignRules } from '../boundary/sides';
import { observeError } from '../measures';
import type { Setting, Solution } from '../problem';
import { discretise, type Discretisation } from './cover';
import type { Basket } from './definition';
import { europeanPrice, normal, payoffAt } from './european';
import { frontierOf, type Frontier } from './frontier';
import { atTheMoney } from './grid';
import type { BasketDetails } from './marks';
import { stepperOf, usesPenalty, type Market, type Prices } from './stepping';

const STEPS = { linear: 100, penalty: 25 };
/** A price that the far edges may move by this share of the strike is doubtful. */
const DOUBTFUL = 2e-4;
const RAYS = 41;

/** ½ Σ ρᵢⱼσᵢσⱼSᵢSⱼ ∂ᵢⱼ + Σ (r − dᵢ)Sᵢ ∂ᵢ − r. On an axis it is the one-asset operator, and needs no condition. */
function blackScholes(
  { nodes }: Setting,
  basket: Basket,
  { derivatives }: Discretisation,
  rows: Int32Array,
): SparseMatrix {
  const { volatility1: v1, volatility2: v2, correlation, rate, dividends } = basket;
  const of = (factor: (s1: number, s2: number) => number): Float64Array =>
    nodes.spacing.map((_, i) => factor(nodes.positions[3 * i], nodes.positions[3 * i + 1]));
  return new SystemBuilder(nodes.count)
    .addRows(rows, [
      { operator: derivatives.dxx, factor: of((s1) => (v1 * s1) ** 2 / 2) },
      { operator: derivatives.dyy, factor: of((_, s2) => (v2 * s2) ** 2 / 2) },
      { operator: derivatives.dxy, factor: of((s1, s2) => correlation * v1 * v2 * s1 * s2) },
      { operator: derivatives.dx, factor: of((s1) => (rate - dividends[0]) * s1) },
      { operator: derivatives.dy, factor: of((_, s2) => (rate - dividends[1]) * s2) },
      { factor: -rate },
    ])
    .build();
}

/** The rule at each node of the far edges, and −1 elsewhere. */
async function farRules(setting: Setting): Promise<Int32Array> {
  const { sides, ruleOfSide } = await assignRules(setting);
  const ruleOf = new Int32Array(setting.nodes.count).fill(-1);
  sides.node.forEach((i, side) => {
    if (sides.normals[3 * side] > 0.5 || sides.normals[3 * side + 1] > 0.5) ruleOf[i] = ruleOfSide[side];
  });
  return ruleOf;
}

function pricedPoint({ domain: { bounds } }: Setting, basket: Basket): number[] {
  const at = basket.at ?? [atTheMoney(basket), atTheMoney(basket)];
  if (at.every((price, axis) => price >= 0 && price <= bounds.max[axis])) return at;
  throw new InputError(
    `The price is asked for at ${formatPoint(at, 2)}, outside the box from (0, 0) to ${formatPoint(bounds.max, 2)}.`,
    { path: 'problem.at' },
  );
}

/** A worthless edge takes away about the true price there, times the chance of getting there. */
function edgeWarning({ domain }: Setting, basket: Basket, at: number[]): Notice | undefined {
  const { expiry, strike } = basket;
  const losses = [basket.volatility1, basket.volatility2].map((volatility, axis) => {
    const edge = domain.bounds.max[axis];
    const chance = 2 * normal(Math.log(at[axis] / edge) / (volatility * Math.sqrt(expiry)));
    const [s1, s2] = at.with(axis, edge);
    return chance * europeanPrice(basket, s1, s2, expiry * Math.sqrt(chance));
  });
  const loss = Math.max(...losses);
  if (loss < DOUBTFUL * strike) return undefined;
  return {
    message: `The option is not quite worthless on the far edge, so the price at ${formatPoint(at, 2)} is too low by about ${formatNumber(loss, 1)}.`,
    path: 'boundary',
    remedy: { label: 'Use the European price there', set: { boundary: [{ type: 'european' }] } },
  };
}

/** A put on two assets, from its payoff at expiry back to today (Safdari-Vaighani, Heryudono and Larsson 2015, §6). */
export async function solve(setting: Setting, basket: Basket): Promise<Solution> {
  const { stages, nodes, cloud, rules } = setting;
  const { count, positions } = nodes;
  const { strike, weights, expiry } = basket;
  const american = basket.exercise === 'american';
  const at = pricedPoint(setting, basket);
  const ruleOf = await farRules(setting);
  const far = indicesWhere(count, (i) => ruleOf[i] >= 0);
  const worthless = (i: number): boolean => rules[ruleOf[i]].type === 'worthless';
  const doubt = far.some(worthless) && edgeWarning(setting, basket, at);
  if (doubt) stages.warnings.push(doubt);

  const discretisation = await discretise(setting, basket);
  const job = stages.enter('solve');
  const free = indicesWhere(count, (i) => ruleOf[i] < 0);
  const europeanAt = (i: number, time: number): number =>
    europeanPrice(basket, positions[3 * i], positions[3 * i + 1], time);
  const market: Market = {
    basket,
    generator: blackScholes(setting, basket, discretisation, free),
    free,
    far,
    farPrices: (time) => Float64Array.from(far, (i) => (worthless(i) ? 0 : europeanAt(i, time))),
    gain: nodes.spacing.map(
      (_, i) => strike - weights[0] * positions[3 * i] - weights[1] * positions[3 * i + 1],
    ),
    steps: basket.steps ?? STEPS[usesPenalty(basket) ? 'penalty' : 'linear'],
  };
  recordPatches(market.generator, discretisation.record);
  const payoff = market.gain.map((gain) => Math.max(0, gain));
  const probe = await discretisation.sampler(Float64Array.of(...at, 0), job);
  const share = (weights[1] * at[1]) / (weights[0] * at[0] + weights[1] * at[1]) || 0;
  const ray = american && (await frontierOf(basket, [share], cloud, discretisation, job));

  const observe = ({ time, price, report, newtonSteps }: Prices): Observation => {
    const timeValue = price.map((value, i) => value - payoff[i]);
    const errors = observeError(american ? undefined : price.map((value, i) => value - europeanAt(i, time)));
    // Between the nodes the interpolant may dip below what the holder can always get.
    const floor = american || time === 0 ? payoffAt(basket, at[0], at[1]) : 0;
    return {
      fields: [
        { name: 'price', label: 'Price', values: price },
        { name: 'timeValue', label: 'Price − payoff', values: timeValue, signed: !american, derived: true },
        ...errors.fields,
      ],
      error: errors.error,
      report,
      quantities: {
        price: time === 0 ? floor : Math.max(floor, multiply(probe, price)[0]),
        europeanPrice: europeanPrice(basket, at[0], at[1], time),
        ...(ray && { criticalBasket: strike * (time === 0 ? 1 : ray.levels(timeValue, price)[0]) }),
        ...(usesPenalty(basket) && { newtonSteps }),
        ...errors.quantities,
      },
    };
  };
  const step = stepperOf(setting, market);
  const evolution: Evolution<Prices> = {
    clock: 'τ',
    scheme: american ? `BDF2 with ${usesPenalty(basket) ? 'a penalty' : 'splitting'}` : 'BDF2',
    start: { time: 0, price: payoff, newtonSteps: 0 },
    end: expiry,
    stepSize: () => expiry / market.steps,
    step: (state, _, stepping) => step(state, stepping),
    observe,
    growth: ({ price }) => maxAbs(price) / strike,
    instability: () => ({
      message:
        'On these patches the operator has growing modes, as when the kernel is too flat or the overlaps hold too few nodes.',
      path: 'method',
      remedy: { label: 'Use the default method', set: { method: undefined } },
    }),
    // Only the point that is priced may change on the way.
    origin: [{ ...basket, at: undefined }, discretisation.derivatives.dx, far.filter(worthless)],
    resume: (state) => state,
  };
  let frontier: Frontier | undefined;
  const shares = Array.from({ length: RAYS }, (_, k) => k / (RAYS - 1));
  const details: BasketDetails = {
    at,
    probe,
    frontier: american
      ? async (asking) => (frontier ??= await frontierOf(basket, shares, cloud, discretisation, asking))
      : undefined,
  };
  return {
    ...observe(evolution.start),
    operators: [{ tex: '\\mathcal L', matrix: market.generator, sources: cloud }],
    ruleOf,
    evolution,
    details,
  };
}
