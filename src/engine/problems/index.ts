import { choiceOf, findPart, type Options, type Section } from '../options';
import type { Problem } from './problem';

/** Every folder here with a `definition.ts` is a problem. The first is the default. */
export const PROBLEMS: readonly Problem[] = Object.values(
  import.meta.glob<Problem>('./*/definition.ts', { eager: true, import: 'default' }),
).sort((a, b) => a.rank - b.rank);

export const PROBLEM_OPTIONS = {
  type: choiceOf(PROBLEMS, 'Problem', 'The equation to solve.'),
} as const satisfies Options;

export const problemOf = (section: Section | undefined): Problem =>
  findPart(PROBLEMS, section?.type ?? PROBLEMS[0].id, 'problem.type');
