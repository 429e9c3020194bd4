import type { Lesson } from '../lesson';

const tex = String.raw;

export default {
  title: 'Equations on surfaces',
  summary: 'Points and normals are enough for calculus on a curved skin.',
  steps: [
    {
      title: 'The surface gradient',
      text: tex`Take the gradient in space, and remove its part along the normal: $$\nabla_\Gamma = (I - \mathbf n \mathbf n^T) \nabla, \qquad \Delta_\Gamma = \nabla_\Gamma \cdot \nabla_\Gamma.$$ No coordinates on the surface are needed, and so there are no poles. On the unit sphere the eigenvalues are $-l(l+1)$, so the first after 0 is −2.`,
      preset: 'sphere-eigenmodes',
      set: { 'nodes.count': 1000, 'problem.modes': 9, 'view.field': 'mode6', 'view.step': 'solve' },
      claims: [{ quantity: 'firstEigenvalue', between: [-2.005, -1.995] }],
      question: {
        text: 'Double the radius. What is that eigenvalue?',
        choices: ['−2', '−1', '−0.5'],
        answer: 3,
        set: { 'parameters.radius.value': 2 },
        explanation: tex`Two derivatives give two powers of length: $\lambda = -l(l+1)/R^2$.`,
        claims: [{ quantity: 'firstEigenvalue', between: [-0.502, -0.498] }],
      },
    },
    {
      title: 'Heat on a sphere',
      text: tex`Under $u_t = \Delta_\Gamma u$, each mode decays like $e^{\lambda t}$. We start from $u = 1 + z$, which is a constant plus a mode with $\lambda = -2$. Its highest value is 2.`,
      scene: {
        domain: { type: 'ball', name: 'sphere', center: [0, 0, 0], radius: 1 },
        surface: true,
        nodes: { count: 1000 },
        problem: { type: 'heat', initial: '1 + z', endTime: 0.01 },
        view: { step: 'solve', colorMap: 'inferno' },
      },
      question: {
        text: tex`What is the highest value at $t = 0.5$?`,
        choices: [tex`$2/e = 0.74$`, tex`$1 + 1/e = 1.37$`, '1'],
        answer: 2,
        set: { 'problem.endTime': 0.5 },
        explanation:
          'A closed surface has no boundary for heat to leave by. The mean stays at 1, and only the difference decays.',
        claims: [
          { quantity: 'max', label: 'Highest value', between: [1.36, 1.375] },
          { quantity: 'mean', between: [0.99, 1.01] },
        ],
      },
    },
    {
      title: 'Patterns',
      text: tex`Add a second substance that spreads faster, and let the two react. A band of modes now *grows*, and the surface breaks into spots, as Turing predicted. Paint on it, or lower the diffusivity $\delta$ for smaller spots.`,
      preset: 'turing-spots',
    },
  ],
} satisfies Lesson;
