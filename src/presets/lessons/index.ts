import { InputError } from '../../engine/errors';
import { alternatives, quote, suggestion } from '../../engine/text';
import type { Lesson } from './lesson';

/** The course, by id. A file `course/NN-ID.ts` is one lesson, and NN is its place. */
export const LESSONS: ReadonlyMap<string, Lesson> = new Map(
  Object.entries(import.meta.glob<Lesson>('./course/*.ts', { eager: true, import: 'default' })).map(
    ([path, lesson]) => [path.replace(/.*\/\d+-|\.ts$/g, ''), lesson],
  ),
);

export function findLesson(id: string): Lesson {
  const found = LESSONS.get(id);
  if (found) return found;
  const ids = [...LESSONS.keys()];
  throw new InputError(
    `There is no lesson ${quote(id)}.${suggestion(id, ids) || ` Use ${alternatives(ids, 20)}.`}`,
  );
}
