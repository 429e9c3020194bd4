import type { FieldOption, NumberOption, Options, Section } from '../../options';
import { SCALAR_CONDITIONS } from '../boundary/scalar-types';
import { defineProblem } from '../problem';

export const SPECIES = ['u', 'v', 'w', 'q'] as const;
export type SpeciesName = (typeof SPECIES)[number];

/** The key of `problem` for one species, such as `reactionV`. */
export const keyOf = <Stem extends string>(
  stem: Stem,
  name: SpeciesName,
): `${Stem}${Uppercase<SpeciesName>}` => `${stem}${name.toUpperCase() as Uppercase<SpeciesName>}`;

/** The model of Barrio et al. (1999) that makes spots. */
export const DEFAULT_REACTIONS = [
  '0.899 u (1 - 0.02 v^2) + v (1 - 0.2 u)',
  '-0.91 v + 0.018 u v^2 + u (0.2 v - 0.899)',
  0,
  0,
];

/** The number of species: as given, or else two and any others whose reaction is given. */
export const speciesIn = (problem: Section): number =>
  Number(problem.species ?? (problem.reactionQ !== undefined ? 4 : problem.reactionW !== undefined ? 3 : 2));

type SpeciesOptions = Record<
  `${'reaction' | 'initial' | 'boundary'}${Uppercase<SpeciesName>}`,
  FieldOption & { kind: 'field' }
> &
  Record<`diffusivity${Uppercase<SpeciesName>}`, NumberOption>;

function optionsOf(name: SpeciesName, index: number): [string, Options[string]][] {
  // A count that is an expression shows every species.
  const shown = (problem: Section): boolean => !(speciesIn(problem) <= index);
  const own: Options = {
    reaction: {
      kind: 'field',
      variables: [...SPECIES, ...'xyzt'],
      symbol: `f_${name}`,
      placeholder: String(DEFAULT_REACTIONS[index]),
      label: `Reaction of ${name}`,
      help: 'Its rate of change apart from diffusion, in terms of the species u, v, w and q, the position and t.',
    },
    diffusivity: {
      kind: 'number',
      min: 0,
      label: `Diffusivity of ${name}`,
      help: 'It may be 0. Left empty, it is one that fits the default pattern to the domain.',
    },
    initial: {
      kind: 'field',
      variables: [...'xyz', 'noise'],
      level: 'advanced',
      symbol: `${name}_0`,
      placeholder: index < 2 ? '0.5 noise' : '0',
      label: `Initial ${name}`,
      help: 'It may use noise, which is a random number between −1 and 1 at each node.',
    },
    boundary: {
      kind: 'field',
      level: 'hidden',
      placeholder: 'as in the rules',
      label: `Boundary value of ${name}`,
      help: 'For this species, it takes the place of the value in every boundary rule that is not Neumann.',
    },
  };
  return Object.entries(own).map(([stem, option]) => [keyOf(stem, name), { ...option, shown }]);
}

export const OPTIONS = {
  species: {
    kind: 'number',
    integer: true,
    min: 1,
    max: SPECIES.length,
    placeholder: 'as typed',
    label: 'Species',
    help: 'From 1 to 4. They are called u, v, w and q.',
  },
  ...(Object.fromEntries(SPECIES.flatMap(optionsOf)) as SpeciesOptions),
  endTime: {
    kind: 'number',
    positive: true,
    default: 300,
    label: 'End time',
    help: 'Patterns settle slowly.',
  },
  timeStep: {
    kind: 'number',
    positive: true,
    level: 'advanced',
    label: 'Time step',
    help: 'Left empty, it follows the speed of the reactions. Diffusion sets no limit.',
  },
  seed: {
    kind: 'number',
    integer: true,
    default: 1,
    level: 'advanced',
    label: 'Noise seed',
    help: 'Another seed gives other noise, and so another pattern.',
  },
  periodAt: {
    kind: 'point',
    lengths: [2, 3],
    level: 'advanced',
    label: 'Time the period at',
    help: 'Reports the time between the last two rises of u at the node nearest to this point.',
  },
} as const satisfies Options;

const { dirichlet, neumann, robin } = SCALAR_CONDITIONS;

export default defineProblem({
  id: 'reaction-diffusion',
  rank: 13,
  label: 'Reaction-diffusion',
  help: 'Up to four species that react and spread: Turing patterns, spiral waves and travelling fronts.',
  equation:
    '\\begin{gathered}u_t = D_u \\Delta u + f_u(u, v, \\dots) \\\\ v_t = D_v \\Delta v + f_v(u, v, \\dots)\\end{gathered}',
  options: OPTIONS,
  conditions: { neumann, dirichlet, robin },
  onSurfaces: true,
  load: () => import('./solve'),
});
