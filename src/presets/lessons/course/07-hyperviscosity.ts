import type { Lesson } from '../lesson';

const tex = String.raw;

export default {
  title: 'Spectra and hyperviscosity',
  summary: 'Why advection blows up on scattered nodes, and the cure.',
  steps: [
    {
      title: 'Eigenvalues on the wrong side',
      text: tex`A bump goes round a disc: $u_t + \mathbf v \cdot \nabla u = 0$. On nodes this is $\dot{\mathbf u} = D \mathbf u$, and each eigenvector of $D$ grows like $e^{\lambda t}$.

The true eigenvalues are imaginary. Those of scattered stencils stray to both sides of the axis, as the spectrum shows. After half a turn all is still well.`,
      scene: {
        domain: { type: 'ball', name: 'disc', center: [0, 0], radius: 1 },
        nodes: { count: 700 },
        problem: {
          type: 'advection',
          velocity: ['-y', 'x'],
          source: 0,
          exact: 'exp(-12 ((x - 0.3 cos(t))^2 + (y - 0.3 sin(t))^2))',
          endTime: 'pi',
          hyperviscosity: 0,
        },
        view: { step: 'solve', drawer: 'spectrum', pinned: ['problem.hyperviscosity'] },
      },
      claims: [{ quantity: 'max', label: 'Highest value', between: [0.95, 1.05] }],
      question: {
        text: 'Run it for three turns.',
        choices: ['The bump slowly fades', 'It comes back unchanged', 'Noise grows until it swamps the bump'],
        answer: 3,
        set: { 'problem.endTime': '6 pi', 'view.drawer': null },
        explanation:
          'One eigenvalue with a positive real part is enough. Its mode starts from the tiny errors of the scheme, and no time step is small enough to stop it.',
        claims: [{ quantity: 'maxError', between: [1, 1e300] }],
      },
    },
    {
      title: 'Damp only the noise',
      text: tex`The stray modes are as fine as the nodes. *Hyperviscosity* adds a high power of the Laplacian, $\gamma \Delta^3 u$, which damps a wave of wave number $k$ at the rate $\gamma k^6$. A wave ten times as long is damped a million times less.`,
      set: { 'problem.endTime': 'pi' },
      question: {
        text: 'Turn it on, and run the three turns again. How high is the bump at the end?',
        choices: ['Within 5% of its height', 'About half', 'It is gone'],
        answer: 1,
        set: { 'problem.hyperviscosity': 1, 'problem.endTime': '6 pi', 'view.drawer': 'spectrum' },
        explanation:
          'The stray eigenvalues have moved to the left, while those of smooth waves have stayed near the axis.',
        claims: [{ quantity: 'max', label: 'Highest value', between: [0.95, 1.05] }],
      },
    },
    {
      title: 'Why not plain diffusion?',
      text: tex`Ordinary diffusion $\kappa \Delta u$ damps at the rate $\kappa k^2$. It can hold the noise down too.`,
      question: {
        text: tex`Use $\kappa = 0.003$ in its place. How high is the bump after three turns?`,
        choices: ['Within 5% of its height', 'Less than half'],
        answer: 2,
        set: {
          'problem.hyperviscosity': 0,
          'problem.diffusivity': 0.003,
          'problem.exact': null,
          'problem.initial': 'exp(-12 ((x - 0.3)^2 + y^2))',
          'view.drawer': null,
        },
        explanation: tex`Its height falls like $1/(1 + 48 \kappa t)$, to 0.27. Diffusion cannot tell the signal from the noise.`,
        claims: [{ quantity: 'max', label: 'Highest value', between: [0.25, 0.29] }],
      },
    },
  ],
} satisfies Lesson;
