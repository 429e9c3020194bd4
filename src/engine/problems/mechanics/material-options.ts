import type { Options, Section } from '../../options';

export const plastic = ({ material }: Section): boolean => material === 'plastic';
const creeping = ({ material }: Section): boolean => material === 'creep';

/** What the body is made of. */
export const MATERIAL_OPTIONS = {
  material: {
    kind: 'choice',
    choices: { elastic: 'Elastic', plastic: 'Plastic', creep: 'Creeping' },
    default: 'elastic',
    label: 'Material',
    help: 'A plastic body yields by von Mises’s rule. A creeping one flows under any stress, by Norton and Hoff’s.',
  },
  yieldStress: {
    kind: 'number',
    positive: true,
    default: 1,
    shown: plastic,
    symbol: '\\sigma_y',
    label: 'Yield stress',
    help: 'The von Mises stress at which plastic flow begins.',
  },
  hardening: {
    kind: 'number',
    min: 0,
    default: 0,
    shown: plastic,
    symbol: 'H',
    label: 'Hardening',
    help: 'The rise of the yield stress per unit of plastic strain. At 0 the body can collapse.',
  },
  creepExponent: {
    kind: 'number',
    min: 1,
    max: 50,
    default: 3,
    slider: { min: 1, max: 10 },
    shown: creeping,
    symbol: '\\beta',
    label: 'Creep exponent',
    help: 'The rate of creep is (von Mises stress / μ)^β.',
  },
  creepModulus: {
    kind: 'number',
    positive: true,
    default: 1,
    shown: creeping,
    symbol: '\\mu',
    label: 'Creep modulus',
    help: 'The stress at which the rate of creep is 1.',
  },
  youngsModulus: {
    kind: 'number',
    positive: true,
    default: 1,
    symbol: 'E',
    label: 'Young’s modulus',
    help: 'Stress over strain in a pulled rod.',
  },
  poissonRatio: {
    kind: 'number',
    min: -0.9,
    max: 0.499,
    default: 0.3,
    slider: { min: 0, max: 0.49 },
    level: 'advanced',
    symbol: '\\nu',
    label: 'Poisson’s ratio',
    help: 'How much a pulled rod narrows. At 0.5 it would keep its volume.',
  },
  plane: {
    kind: 'choice',
    choices: { strain: 'Plane strain', stress: 'Plane stress' },
    default: 'strain',
    level: 'advanced',
    label: 'Section',
    help: 'Plane strain is a slice of a long body. Plane stress is a thin sheet.',
  },
  hardeningCurve: {
    kind: 'field',
    variables: ['strain'],
    level: 'advanced',
    shown: plastic,
    placeholder: 'none',
    label: 'Hardening curve',
    help: 'A further rise of the yield stress, in terms of the plastic `strain`.',
  },
} as const satisfies Options;
