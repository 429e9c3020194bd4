import type { Lesson } from '../lesson';

const tex = String.raw;

export default {
  title: 'From finite differences to RBF-FD',
  summary: 'The five-point formula, and what to do when the grid is taken away.',
  steps: [
    {
      title: 'Five points',
      text: tex`We solve $-\Delta u = f$ on a square, where the answer $u = \sin \pi x \sin \pi y$ is known. On a grid of spacing $h$ the classical formula is $$\Delta u \approx \frac{u_E + u_W + u_N + u_S - 4u_0}{h^2}.$$ Here $h = 0.1$, so the marked node has the weights 100 and −400. Their error is $\pi^2 h^2 / 12 = 0.0082$.`,
      scene: {
        domain: { type: 'box', name: 'square', min: [0, 0], max: [1, 1] },
        nodes: { generator: 'grid', spacing: 0.1 },
        method: { degree: 2, stencilSize: 5 },
        problem: { type: 'poisson', exact: 'sin(pi x) sin(pi y)' },
        view: { step: 'stencils', inspect: [0.5, 0.5] },
      },
      claims: [{ quantity: 'maxError', between: [0.0081, 0.0084] }],
      question: {
        text: 'What does halving the spacing do to the error?',
        choices: ['It halves', 'It falls to a quarter', 'It falls to an eighth'],
        answer: 2,
        set: { 'nodes.spacing': 0.05 },
        explanation: tex`The formula is of second order: its error is proportional to $h^2$.`,
        claims: [{ quantity: 'maxError', factor: [0.24, 0.26] }],
      },
    },
    {
      title: 'Where weights come from',
      text: tex`The lab was never told that formula. It looks for weights $w_j$ that make $$\Delta u(x_0) \approx \sum_j w_j\, u(x_j)$$ exact for every polynomial of degree 2. On five grid points, only the classical weights do that.

With more nodes than polynomials there is freedom left. **RBF-FD** spends it by being exact also for sums of the kernels $\|x - x_j\|^3$ that are centred on the nodes.`,
      set: { 'method.stencilSize': 13 },
      question: {
        text: 'Now shake every node off the grid, by up to a third of the spacing. What becomes of the error?',
        choices: ['It stays of the same size', 'It grows a hundredfold', 'There is no solution any more'],
        answer: 1,
        set: { 'nodes.jitter': 0.33 },
        explanation:
          'Each node gets weights of its own, and nothing in their making needs a grid. Click other nodes: no two stencils are alike.',
        claims: [{ quantity: 'maxError', factor: [0.5, 2] }],
      },
    },
    {
      title: 'Any shape',
      text: 'Without a grid, the shape costs nothing. The same equation is solved here on a plate with a hole, by stencils of degree 4, and four digits are right. Open the Domain step, and drag the hole or draw another.',
      set: {
        domain: {
          type: 'difference',
          shapes: [
            { type: 'box', name: 'square', min: [0, 0], max: [1, 1] },
            { type: 'ball', name: 'hole', center: [0.6, 0.55], radius: 0.17 },
          ],
        },
        nodes: { count: 1000 },
        method: { degree: 4 },
        view: { step: 'domain', nodes: true },
      },
      claims: [{ quantity: 'maxError', between: [0, 5e-5] }],
    },
  ],
} satisfies Lesson;
