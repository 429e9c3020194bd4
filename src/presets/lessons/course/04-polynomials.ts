import type { Lesson } from '../lesson';

const tex = String.raw;

export default {
  title: 'Polynomials and order',
  summary: 'The degree, and not the kernel, sets the rate of convergence.',
  steps: [
    {
      title: 'Degree 2',
      text: tex`The kernel $r^3$ has no shape parameter. Its accuracy comes from the polynomials that are added: weights that are exact up to degree $p$ leave the Taylor term of degree $p + 1$. For even $p$, the error of the solution behaves like $$e \approx C h^p.$$ We begin with $p = 2$ on 500 nodes, and show the error.`,
      scene: {
        domain: { type: 'ball', name: 'disc', center: [0, 0], radius: 1 },
        nodes: { count: 500, seed: 2 },
        method: { degree: 2 },
        problem: { type: 'poisson', exact: 'sin(pi x) sin(pi y)' },
        view: { step: 'solve', field: 'error', pinned: ['nodes.count', 'method.degree'] },
      },
      question: {
        text: 'Four times the nodes halve the spacing. By what factor does the error fall?',
        choices: ['About 2', 'About 4', 'About 16'],
        answer: 2,
        set: { 'nodes.count': 2000 },
        explanation: tex`Second order: $2^2 = 4$. On scattered nodes one such factor is rough: change the seed in the Nodes step and it may be 3 or 5.`,
        claims: [{ quantity: 'rmsError', factor: [1 / 5.5, 1 / 3] }],
      },
    },
    {
      title: 'Degree 4',
      text: tex`Back to 500 nodes, with $p = 4$. There are $\binom{p+2}{2} = 15$ polynomials in place of 6, and the stencils have grown from 13 nodes to 31.`,
      set: { 'nodes.count': 500, 'method.degree': 4 },
      question: {
        text: 'Four times the nodes again. By what factor does the error fall now?',
        choices: ['About 4', 'About 16', 'About 250'],
        answer: 2,
        set: { 'nodes.count': 2000 },
        explanation: tex`Fourth order: $2^4 = 16$, give or take the luck of the nodes. The gain of a high degree grows with every refinement.`,
        claims: [{ quantity: 'rmsError', factor: [1 / 32, 1 / 10] }],
      },
    },
    {
      title: 'Exactness',
      text: tex`If the error is the first Taylor term that the weights miss, there are solutions that leave none.`,
      question: {
        text: tex`With degree 4, solve for $u = x^4 - 3x^2y + y^2$. What is the error?`,
        choices: ['About as before', 'Ten times smaller', 'Round-off'],
        answer: 3,
        set: { 'problem.exact': 'x^4 - 3 x^2 y + y^2' },
        explanation:
          'Every stencil is exact for this solution, on any nodes. That makes polynomials the first test of any RBF-FD code. Lower the degree to 3, and the error is back.',
        claims: [{ quantity: 'rmsError', between: [0, 1e-10] }],
      },
    },
  ],
} satisfies Lesson;
