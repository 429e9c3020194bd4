import type { Lesson } from '../lesson';

const tex = String.raw;

export default {
  title: 'The pressure in Stokes flow',
  summary: 'Why the pressure needs fewer nodes than the velocity.',
  steps: [
    {
      title: 'A field with no equation',
      text: tex`Slow flow obeys $$-\mu \Delta \mathbf u + \nabla p = \mathbf f, \qquad \nabla \cdot \mathbf u = 0.$$ The pressure has no equation of its own: it is whatever keeps the flow free of divergence. Here a lid slides over a box, and the velocity in the middle is −0.165.`,
      preset: 'stokes-cavity',
      set: { 'nodes.count': 1500, 'view.step': 'solve' },
      claims: [{ quantity: 'centerVelocity', between: [-0.167, -0.163] }],
      question: {
        text: 'Make the fluid ten times as viscous, under the same lid. What changes?',
        choices: ['The flow is slower', 'The pressure is ten times as large', 'Both'],
        answer: 2,
        set: { 'problem.viscosity': 10 },
        explanation: tex`Divide the equation by $\mu$: only $p/\mu$ appears, so the flow is the same.`,
        claims: [
          { quantity: 'centerVelocity', factor: [0.999, 1.001] },
          { quantity: 'pressureRange', factor: [9.99, 10.01] },
        ],
      },
    },
    {
      title: 'Too many constraints',
      text: tex`Each pressure node adds one constraint on the velocity. The lab spaces them 1.6 times as widely as the velocity nodes. This flow is known exactly, and the picture shows the error of its pressure.`,
      preset: 'stokes-instability',
      set: { 'view.step': 'solve', 'view.pinned': ['problem.pressureRatio'] },
      question: {
        text: 'On the right half, make the pressure nodes finer than the velocity nodes. The pressure there gets…',
        choices: ['more accurate', 'much worse'],
        answer: 2,
        set: { 'problem.pressureRatio': 0.8 },
        explanation: tex`Some patterns of pressure now have almost no gradient at the velocity nodes, so nothing holds them down. This is the *inf-sup* condition of finite elements, met here on nodes. Move the slider to find where the trouble starts.`,
        claims: [{ quantity: 'pressureError', factor: [3, 1e30] }, { quantity: 'iterations' }],
      },
    },
    {
      title: 'A hard test',
      text: 'In a wedge, theory predicts an endless chain of eddies, each half the size of the last and 400 times slower. The colours show the logarithm of the speed. Zoom into the tip and count them.',
      preset: 'moffatt-eddies',
      claims: [
        { quantity: 'eddyRatio', between: [1.9, 2.1] },
        { quantity: 'eddySpeedRatio', between: [350, 460] },
      ],
    },
  ],
} satisfies Lesson;
