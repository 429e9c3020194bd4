import type { Lesson } from '../lesson';

const tex = String.raw;

export default {
  title: 'Neumann boundaries',
  summary: 'One-sided stencils, ghost nodes, and problems with no solution.',
  steps: [
    {
      title: 'One-sided stencils',
      text: tex`A flux condition such as $u + \partial u/\partial n = g$ needs a derivative at the boundary, where all the neighbours lie on one side. The plainest way puts that formula in place of the equation at each boundary node.

The picture shows the error.`,
      preset: 'neumann-treatments',
      set: { 'method.neumann': 'boundary', 'view.step': 'solve' },
      question: {
        text: 'Add a *ghost* outside each boundary node. That is one more unknown, so the node can keep both the condition and the equation. What does the error do?',
        choices: ['It grows: the ghosts are made up', 'It stays the same', 'It falls several times over'],
        answer: 3,
        set: { 'method.neumann': 'ghost', 'view.nodes': true },
        explanation:
          'The stencils are less lopsided, and the equation now holds right up to the wall. Ghosts are the default.',
        claims: [{ quantity: 'rmsError', factor: [0, 0.33] }],
      },
    },
    {
      title: 'Mirrors',
      text: tex`A cheaper ghost takes its value from its mirror image inside: $$\frac{\partial u}{\partial n} \approx \frac{u_{\text{ghost}} - u_{\text{image}}}{2h}.$$ The stencils of the equation still have degree 4.`,
      question: {
        text: 'What does mirroring do to the error?',
        choices: ['Nothing much', 'It grows more than tenfold'],
        answer: 2,
        set: { 'method.neumann': 'mirror' },
        explanation:
          'A central difference is of second order, and the weakest formula sets the order of the whole solution.',
        claims: [{ quantity: 'rmsError', factor: [10, 1e6] }],
      },
    },
    {
      title: 'Insulated all round',
      text: tex`With $\partial u/\partial n = 0$ everywhere, any constant may be added to $u$. The lab picks the solution whose mean is 0. And integrating $-\Delta u = f$ gives $$\int_\Omega f = -\oint \frac{\partial u}{\partial n} = 0.$$`,
      preset: 'insulated-square',
      set: { 'view.step': 'equation' },
      question: {
        text: 'Add 5 to the source.',
        choices: ['The solution rises by 5', 'The solution bulges in the middle', 'There is no solution'],
        answer: 3,
        set: { 'problem.source': '5 + 5 pi^2 cos(2 pi x) cos(pi y)' },
        explanation:
          'Heat is made and cannot leave, so there is no steady state. The lab states the imbalance, and solves with it taken away.',
        claims: [{ quantity: 'warnings', between: [1, 1] }],
      },
    },
  ],
} satisfies Lesson;
