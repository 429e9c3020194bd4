import type { Lesson } from '../lesson';

const tex = String.raw;

export default {
  title: 'Your own CAD part',
  summary: 'From a solid to an answer that you can trust.',
  steps: [
    {
      title: 'A part with a known answer',
      text: tex`A meshless solver asks a solid only two things: where its surface is, and what lies inside. Before trusting it on a new part, solve a problem whose answer you know. Any function will do, since the lab derives the source and the boundary data from it.

This bracket has stencils of degree 2.`,
      preset: 'bracket',
      set: {
        nodes: { count: 2000 },
        problem: { type: 'poisson', exact: 'sin(2x) cos(y + z)' },
        boundary: [{ on: ['block.left', 'block.right'], type: 'dirichlet' }, { type: 'neumann' }],
        'view.step': 'solve',
      },
      question: {
        text: tex`Take $u = x^2 + yz$. How large is the error on this curved part?`,
        choices: ['About the same', 'Round-off'],
        answer: 2,
        set: { 'problem.exact': 'x^2 + y z' },
        explanation:
          'The stencils are exact for quadratics on any shape. If this test fails on your part, some stencils are unsound, and the lab marks where.',
        claims: [{ quantity: 'maxError', between: [0, 1e-8] }],
      },
    },
    {
      title: 'The real problem',
      text: tex`Now one end is hot, the other is cold, and the rest is insulated. No exact answer is known, so refine and see what moves. In 3D, halving the spacing takes $2^3 = 8$ times the nodes.`,
      preset: 'bracket',
      set: { nodes: { count: 2000 }, 'view.step': 'solve' },
      question: {
        text: 'Use four times the nodes. How far does the mean temperature move?',
        choices: ['By less than 2%', 'By about 10%', 'By half'],
        answer: 1,
        set: { 'nodes.count': 8000 },
        explanation:
          'The digits that stay are the ones to trust. Studies, in the top bar, does such refinements for you and fits the order.',
        claims: [{ quantity: 'mean', factor: [0.98, 1.02] }],
      },
    },
    {
      title: 'Bring your own',
      text: tex`Drop an STL, OBJ or PLY file on the page, or an SVG or DXF drawing. The lab mends small faults of a mesh and shows the gaps of an open one.

Click a face to give it a condition. Then repeat the two checks: a quadratic, and more nodes. Export gives the result to ParaView.`,
      set: { 'nodes.count': 2000, 'view.step': 'domain' },
    },
  ],
} satisfies Lesson;
