import type { Lesson } from '../lesson';

const tex = String.raw;

export default {
  title: 'Stencil size',
  summary: 'Why a stencil has about twice as many nodes as polynomials.',
  steps: [
    {
      title: 'Too few',
      text: tex`Degree 4 has $m = 15$ polynomials, so a stencil needs at least 15 nodes. With so few, the kernels have no say, and the weights are those of polynomial interpolation on scattered points. Some of those point sets are nearly singular.

These stencils have just 15.`,
      scene: {
        domain: { type: 'ball', name: 'disc', center: [0, 0], radius: 1 },
        nodes: { count: 1000 },
        method: { degree: 4, stencilSize: 15 },
        problem: { type: 'poisson', exact: 'sin(3x + y) cos(2y)' },
        view: { step: 'stencils', field: 'error', inspect: [0.93, 0], pinned: ['method.stencilSize'] },
      },
      question: {
        text: 'Give each stencil 31 nodes, at the same degree. What does the error do?',
        choices: ['It grows, since far nodes are used', 'It falls'],
        answer: 2,
        set: { 'method.stencilSize': 31 },
        explanation:
          'The spare nodes let the kernels keep the weights small and gathered near the centre, even at the boundary.',
        claims: [{ quantity: 'maxError', factor: [0, 0.5] }],
      },
    },
    {
      title: 'Too many',
      text: tex`Each stencil costs a dense solve, about $n^3$ operations for $n$ nodes, and puts $n$ entries into the matrix.`,
      question: {
        text: 'Triple the stencils, to 93 nodes. What do we get for 27 times the work?',
        choices: ['Less than one more digit', 'Two more digits', 'Four more digits'],
        answer: 1,
        set: { 'method.stencilSize': 93 },
        explanation:
          'The order is set by the degree, and the far weights are nearly 0. Larger stencils only trim the constant.',
        claims: [
          { quantity: 'maxError', factor: [0.1, 1.5] },
          { quantity: 'nonzeros', factor: [2.99, 3.01] },
        ],
      },
    },
    {
      title: 'Spend them on the degree',
      text: tex`Those 93 nodes could carry degree 8, which has 45 polynomials.`,
      question: {
        text: 'Raise the degree to 8, with the same stencils.',
        choices: ['Little changes', 'The error falls more than tenfold'],
        answer: 2,
        set: { 'method.degree': 8 },
        explanation: tex`The matrix is as large as before, and far more accurate. Choose the degree first, and then about $n = 2m$ nodes.`,
        claims: [
          { quantity: 'maxError', factor: [0, 0.1] },
          { quantity: 'nonzeros', factor: [1, 1] },
        ],
      },
    },
  ],
} satisfies Lesson;
