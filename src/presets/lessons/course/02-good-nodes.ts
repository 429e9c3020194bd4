import type { Lesson } from '../lesson';

const tex = String.raw;

export default {
  title: 'Good nodes',
  summary: 'No clumps, no holes, and more nodes where the solution needs them.',
  steps: [
    {
      title: 'Clumps and holes',
      text: tex`Two lengths describe a node set. The separation $q$ is half the distance of the closest pair, and the fill distance $h$ is the radius of the largest hole. Holes lose detail, and close pairs make the weights large. Good nodes keep $h/q$ small.

These nodes were thrown at random. The stencils have only 18 nodes for 15 polynomials, so they feel every flaw.`,
      scene: {
        domain: { type: 'ball', name: 'disc', center: [0, 0], radius: 1 },
        nodes: { generator: 'random', count: 1000, leastGap: 0.1 },
        method: { degree: 4, stencilSize: 18 },
        problem: { type: 'poisson', exact: 'sin(3x) cos(2y)' },
        view: { step: 'nodes', pinned: ['nodes.repel'] },
      },
      question: {
        text: 'Let the nodes push each other apart for 50 sweeps. Their number stays the same. What does the error do?',
        choices: ['It stays the same', 'It falls', 'It grows, since the nodes have moved'],
        answer: 2,
        set: { 'nodes.repel': 50 },
        explanation:
          'Repulsion closes the holes and parts the pairs, and the error falls several times over. Press Play over the picture to watch it.',
        claims: [{ quantity: 'maxError', factor: [0, 0.33] }],
      },
    },
    {
      title: 'A steep solution',
      text: tex`Around a thin wire the potential is $u = \ln r / \ln a$, with $a = 0.04$. Its derivatives grow like $1/r^k$ towards the wire, and the error of a stencil grows with them.

Here 3,000 nodes are spread evenly.`,
      preset: 'coaxial-cable',
      set: { 'nodes.spacing': null, 'view.step': 'nodes' },
      question: {
        text: 'Keep the count, but let the spacing grow with the radius. The error falls by…',
        choices: ['a tenth', 'a half', 'a factor of twenty or more'],
        answer: 3,
        set: { 'nodes.spacing': '0.004 + 0.06 hypot(x, y)' },
        explanation:
          'Nodes far from the wire were wasted. Moving them inwards costs nothing and gains more than a digit.',
        claims: [
          { quantity: 'maxError', factor: [0, 0.05] },
          { quantity: 'nodes', factor: [0.94, 1.06] },
        ],
      },
    },
    {
      title: 'Your turn',
      text: tex`At the inner corner of this L the gradient is infinite: $u \sim r^{2/3}$. An attractor gathers nodes there. Drag it away and watch the error, then win the accuracy back with the refining brush.`,
      preset: 'refined-corner',
      set: { 'view.step': 'nodes' },
      claims: [{ quantity: 'maxError' }],
    },
  ],
} satisfies Lesson;
