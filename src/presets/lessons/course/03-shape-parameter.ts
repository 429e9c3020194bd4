import type { Lesson } from '../lesson';

const tex = String.raw;

export default {
  title: 'The shape parameter',
  summary: 'Flatter kernels are more accurate, until round-off says no.',
  steps: [
    {
      title: 'Flatter is better',
      text: tex`The Gaussian $\varphi(r) = e^{-(\varepsilon r)^2}$ has a free width. We give it as the *shape* $\varepsilon h$, where $h$ is the spacing. At a shape of 0.8 each kernel is a bump that hardly reaches past its neighbours.

The picture shows the error. No polynomials are added.`,
      preset: 'flat-gaussian',
      set: {
        'method.shape': 0.8,
        'method.evaluation': 'direct',
        'view.step': 'solve',
        'view.pinned': ['method.shape'],
      },
      question: {
        text: 'Flatten the kernels to a shape of 0.2. What does the error do?',
        choices: [
          'It grows, since all kernels look alike',
          'It hardly changes',
          'It falls more than a hundredfold',
        ],
        answer: 3,
        set: { 'method.shape': 0.2 },
        explanation:
          'Narrow bumps cannot even add up to a constant. Flat ones span nearly the same functions as polynomials of high degree.',
        claims: [{ quantity: 'maxError', factor: [0, 0.01] }],
      },
    },
    {
      title: 'The wall',
      text: tex`The weights solve $A w = b$, with $A_{ij} = \varphi(\|x_i - x_j\|)$. As $\varepsilon \to 0$, every entry of $A$ tends to 1, and what tells the nodes apart sinks into the last digits.`,
      question: {
        text: 'Go on to a shape of 0.02.',
        choices: ['The error falls further', 'The error grows again'],
        answer: 2,
        set: { 'method.shape': 0.02 },
        explanation:
          'Sixteen digits no longer suffice, and the lab warns of it. Move the slider to find the best shape, just before the wall.',
        claims: [
          { quantity: 'maxError', factor: [3, 1e30] },
          { quantity: 'warnings', between: [1, 10] },
        ],
      },
    },
    {
      title: 'Through the wall',
      text: 'The kernels are a bad basis, but is the space that they span bad too? A stable evaluation computes the very same weights in a better basis.',
      question: {
        text: 'Keep the shape at 0.02, and evaluate stably.',
        choices: ['The error stays large', 'The error is small again'],
        answer: 2,
        set: { 'method.evaluation': 'stable' },
        explanation:
          'The wall belongs to the algorithm, and not to the method. By default the lab turns to the stable evaluation by itself.',
        claims: [
          { quantity: 'maxError', factor: [0, 0.2], between: [0, 1e-4] },
          { quantity: 'warnings', between: [0, 0] },
        ],
      },
    },
  ],
} satisfies Lesson;
