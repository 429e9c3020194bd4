import type { Lesson } from '../lesson';

const tex = String.raw;

export default {
  title: 'Partition of unity',
  summary: 'One local solve for many nodes at once.',
  steps: [
    {
      title: 'Patches',
      text: tex`RBF-FD factors one small matrix for every node. A partition of unity covers the domain with overlapping patches, interpolates once on each, and blends: $$s = \sum_j w_j\, s_j, \qquad \sum_j w_j = 1.$$ This is RBF-FD, on 2,000 nodes.`,
      scene: {
        domain: { type: 'ball', name: 'disc', center: [0, 0], radius: 1 },
        nodes: { count: 2000 },
        problem: { type: 'poisson', exact: 'sin(3x + y) cos(2y)' },
        view: { step: 'stencils', inspect: [0.2, 0.1] },
      },
      question: {
        text: 'Switch to patches. How many matrices are factored?',
        choices: ['About as many', 'Half as many', 'Less than a fifth'],
        answer: 3,
        set: { 'method.type': 'd-rbf-pu' },
        explanation:
          'All the nodes in a patch share its factorisation. The circles are the patches that serve the marked node.',
        claims: [
          { quantity: 'factorisations', factor: [0, 0.2] },
          { quantity: 'maxError', between: [0, 1e-3] },
        ],
      },
    },
    {
      title: 'Direct or classical',
      text: tex`That was the *direct* method, which blends the derivatives: $\Delta u \approx \sum w_j \Delta s_j$. The classical one differentiates the blend: $$\Delta s = \sum_j w_j \Delta s_j + 2 \nabla w_j \cdot \nabla s_j + s_j \Delta w_j.$$ Only the direct one allows weights that jump, such as 1 for the nearest patch and 0 for the others.`,
      set: { 'method.weight': 'smooth' },
      question: {
        text: 'Go from smooth weights to the nearest patch alone. What happens to the matrix?',
        choices: ['It gets much sparser', 'It stays the same', 'It becomes singular'],
        answer: 1,
        set: { 'method.weight': 'nearest' },
        explanation:
          'Each row now holds the nodes of one patch, and not of all that overlap there. The solution is still accurate.',
        claims: [
          { quantity: 'nonzeros', factor: [0.2, 0.67] },
          { quantity: 'maxError', between: [0, 1e-3] },
        ],
      },
    },
    {
      title: 'All on one scene',
      text: 'The table solves this scene by every method. Which is the most accurate, and which the cheapest? Click a row to switch to it, and then a node to see how it works.',
      set: { 'view.drawer': 'methods', 'view.inspect': null },
    },
  ],
} satisfies Lesson;
