import { check, preset, REGRESSION, slow, type Check } from '../preset';

/** The setting of Safdari-Vaighani, Heryudono and Larsson (2015), who print no price. */
const PAPER = {
  'nodes.count': 41 * 41,
  'problem.grid': 'uniform',
  method: { kernel: 'inverse-multiquadric', degree: -1, epsilon: 1.5, evaluation: 'direct', overlap: 0.2 },
};
const at = (s1: number, s2: number): Check['set'] => ({
  'parameters.s1.value': s1,
  'parameters.s2.value': s2,
});

const american = (reference: number, set: Check['set']): Check =>
  check('price', reference, 2e-4, `${REGRESSION}: finite differences on 321² nodes`, set);

export default [
  preset(
    'basket-put',
    'Other methods',
    {
      title: 'An American put on two assets',
      description:
        'The price, from the payoff at expiry back to today. Above the red line it pays to exercise at once. Under Equation, try a European option, the penalty method or a uniform grid.',
      parameters: {
        s1: { value: 1, min: 0, max: 4, label: 'Price of asset 1' },
        s2: { value: 1, min: 0, max: 4, label: 'Price of asset 2' },
      },
      domain: { type: 'box', name: 'prices', min: [0, 0], max: [4, 4] },
      nodes: { count: 77 * 77 },
      problem: { type: 'basket', exercise: 'american', at: ['s1', 's2'] },
      view: { height: true },
    },
    [
      slow(american(0.05832, at(1, 1))),
      slow(american(0.08744, at(0.9, 1))),
      slow(american(0.02849, at(1.1, 1.1))),
      american(0.05832, PAPER),
      slow(american(0.05832, { ...PAPER, 'problem.constraint': 'penalty' })),
      slow(
        american(0.05832, { ...PAPER, 'problem.grid': 'clustered', method: { ...PAPER.method, epsilon: 1 } }),
      ),
      slow(
        check('price', 0.050626, 2e-4, "closed form: Black's formula, integrated over the second asset", {
          ...PAPER,
          'problem.exercise': 'european',
        }),
      ),
    ],
  ),
];
