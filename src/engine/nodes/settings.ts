import type { Scope } from '../expression/field';
import { choiceOf, findPart, readOptions, type Options, type Section, type Values } from '../options';
import { EDIT_OPTIONS } from './edits';
import type { Generator } from './generator';
import { GENERATORS } from './generators';
import { MAX_NODES } from './node-set';
import { PIVOT_OPTIONS, REPEL_OPTIONS } from './polish-options';
import { SPACING_OPTIONS } from './spacing-options';

export const NODE_OPTIONS = {
  generator: choiceOf(GENERATORS, 'Generator', 'How the inside is filled.'),
  ...SPACING_OPTIONS,
  count: {
    kind: 'number',
    integer: true,
    min: 10,
    max: MAX_NODES,
    slider: { min: 100, max: 200_000, log: true },
    label: 'Node count',
    help: 'Scales the spacing to give this many nodes, within 5%.',
  },
  jitter: {
    kind: 'number',
    min: 0,
    max: 0.5,
    default: 0,
    slider: { min: 0, max: 0.5 },
    level: 'advanced',
    label: 'Jitter',
    help: 'Moves each interior node at random by up to this many spacings.',
  },
  ...REPEL_OPTIONS,
  ...PIVOT_OPTIONS,
  ...EDIT_OPTIONS,
  normalNoise: {
    kind: 'number',
    min: 0,
    max: 45,
    default: 0,
    slider: { min: 0, max: 10 },
    level: 'hidden',
    label: 'Noise in the normals',
    help: 'On a surface, tilts each normal at random by up to this many degrees.',
  },
  seed: {
    kind: 'number',
    integer: true,
    default: 1,
    level: 'advanced',
    label: 'Seed',
    help: 'The same seed always gives the same nodes.',
  },
} as const satisfies Options;

const { spacing, count, repel, normalNoise, seed } = NODE_OPTIONS;

/** What the form offers on a surface, which has one generator and no inside. */
export const SURFACE_NODE_OPTIONS: Options = {
  spacing,
  count,
  repel,
  normalNoise: { ...normalNoise, level: 'advanced' },
  seed,
};

export interface NodeSettings extends Omit<Values<typeof NODE_OPTIONS>, 'generator'> {
  generator: Generator;
  generatorValues: Values<Options>;
}

export function readNodeSettings(section: Section | undefined, scope: Scope): NodeSettings {
  const values = readOptions(NODE_OPTIONS, section, scope, 'nodes');
  const generator = findPart(GENERATORS, values.generator, 'nodes.generator');
  return { ...values, generator, generatorValues: readOptions(generator.options, section, scope, 'nodes') };
}
