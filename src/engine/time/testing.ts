import { plainJob } from '../job';
import { startExperiment } from '../pipeline/run';
import { Stages } from '../pipeline/stages';
import { drawnShape } from '../testing-shapes/testing';
import { hasEnded, takeStep } from './march';

export const start = async (experiment, control = {}) =>
  (await startExperiment(experiment, new Stages(control))).solution.evolution!;

/** The largest growth at any step of a run. */
export async function peakGrowth(experiment, control = {}) {
  const evolution = await start(experiment, control);
  let peak = 0;
  for (let state = evolution.start; !hasEnded(evolution, state);) {
    state = await takeStep(evolution, state, plainJob());
    peak = Math.max(peak, evolution.growth(state));
  }
  return peak;
}

const VELOCITIES = [
  [1, 0.3],
  ['-y', 'x'],
  ['sin(3x) cos(3y)', '-cos(3x) sin(3y)'],
];
const HEAT_RULES = [
  [{ type: 'insulated' }],
  [
    { on: 'outline', type: 'convective', a: 2 },
    { type: 'dirichlet', value: 1 },
  ],
  [],
];

/** Heat and advection on a drawn shape with default settings. The seed also picks the flow and the conditions. */
export const drawnScenes = (seed: number) => ({
  heat: {
    ...drawnShape(seed),
    problem: { type: 'heat', initial: 'cos(5x + 3y)' },
    boundary: HEAT_RULES[seed % 3],
  },
  advection: {
    ...drawnShape(seed),
    problem: { type: 'advection', velocity: VELOCITIES[seed % 3], initial: 'cos(5x + 3y)' },
  },
});

/** y′ = −y by exact steps, with `size` numbers in each state. It blows up after `unstableFrom`. */
export function decay({
  end = 1,
  dt = 0.01,
  size = 4,
  rate = 1,
  unstableFrom = Infinity,
  origin = 'same',
} = {}) {
  return {
    scheme: 'Exact',
    start: { time: 0, y: new Float64Array(size).fill(1) },
    end,
    origin,
    stepSize: () => dt,
    step: ({ time, y }, span) => ({
      time: time + span,
      y: y.map((value) => value * (time >= unstableFrom ? 1.5 : Math.exp(-rate * span))),
    }),
    observe: ({ y }) => ({ fields: [{ name: 'u', label: 'u', values: y }], quantities: { first: y[0] } }),
    growth: ({ y }) => y[0],
    instability: () => ({ message: 'It was made to.' }),
    resume: (state) => state,
    paintable: ['u'],
    paint: ({ time }, _, y) => ({ time, y }),
  };
}
