import type { Lesson } from '../lesson';

const tex = String.raw;

export default {
  title: 'Multicloud',
  summary: 'A solver whose iterations hardly grow with the nodes.',
  steps: [
    {
      title: 'News travels slowly',
      text: tex`The stencils give a sparse system $A \mathbf u = \mathbf b$, which is solved by iteration. A sweep of Gauss-Seidel or of incomplete LU corrects each node from its neighbours. That removes rough errors at once, but a smooth error spans about $\sqrt N$ nodes and shrinks slowly.

Here incomplete LU preconditions BiCGSTAB on 1,000 nodes.`,
      scene: {
        domain: { type: 'ball', name: 'disc', center: [0, 0], radius: 1 },
        nodes: { count: 1000 },
        method: { degree: 2 },
        problem: { type: 'poisson', source: '1 + x' },
        solver: { type: 'bicgstab', preconditioner: 'ilu0', tolerance: 1e-10 },
        view: { step: 'solve' },
      },
      question: {
        text: 'With 16 times the nodes, how many iterations are needed?',
        choices: ['As many', 'About 4 times as many', 'About 16 times as many'],
        answer: 2,
        set: { 'nodes.count': 16000 },
        explanation: tex`They grow like $\sqrt N$, and each costs $N$. So the work has grown about 64 times.`,
        claims: [{ quantity: 'iterations', factor: [3, 5.5] }],
      },
    },
    {
      title: 'Coarser clouds',
      text: tex`A smooth error looks rough on fewer nodes. Multicloud keeps about one node in four, again and again. With $P$ to copy values to the finer cloud and $R$ to gather residuals, the coarser matrix is $$A_c = R A P.$$ The colours show which nodes share a coarse one.`,
      set: { 'nodes.count': 1000, 'solver.preconditioner': 'srmc', 'view.drawer': 'solver-levels' },
      question: {
        text: 'With 16 times the nodes, how many iterations are needed now?',
        choices: ['Less than twice as many', 'About 4 times as many'],
        answer: 1,
        set: { 'nodes.count': 16000 },
        explanation:
          'Every scale of the error meets a cloud on which it is rough. The work grows almost in step with the nodes.',
        claims: [{ quantity: 'iterations', factor: [0.8, 2] }],
      },
    },
    {
      title: 'The detail that matters',
      text: tex`So far $R$ was smoothed by one damped Jacobi step: $R = P^T (I - \omega A D^{-1})$, with $\omega = 0.5$. Without that step, it only adds up the residuals of each group.`,
      set: { 'view.drawer': null },
      question: {
        text: tex`Set $\omega = 0$.`,
        choices: ['Little changes', 'The iterations double, or worse'],
        answer: 2,
        set: { 'solver.restrictionDamping': 0 },
        explanation:
          'Plain sums make the coarse matrix too stiff, so each level delivers less than half of the correction. Open the Solve step and race all the solvers on this system.',
        claims: [{ quantity: 'iterations', factor: [2, 20] }],
      },
    },
  ],
} satisfies Lesson;
