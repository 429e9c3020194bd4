import { scopeOf } from '../../src/engine/experiment';
import { filmNodes, type Chapter, type ChapterInfo, type Frame } from '../../src/engine/nodes/film';
import type { NodeSet } from '../../src/engine/nodes/node-set';
import { readNodeSettings } from '../../src/engine/nodes/settings';
import type { QueryContext } from '../../src/engine/session/session';

/** A film lives as long as the nodes that it shows. */
const films = new WeakMap<NodeSet, Chapter[]>();

/** A frame from the making of the nodes on screen. A chapter or step beyond the end stands for the last. */
export default async function nodeFilm(
  { display, job }: QueryContext,
  wanted: { chapter: number; step: number },
): Promise<{ chapters: ChapterInfo[]; chapter: number; step: number; frame: Frame }> {
  const { experiment, result } = display();
  const film =
    films.get(result.nodes) ??
    (await filmNodes(result.domain, readNodeSettings(experiment.nodes, scopeOf(experiment)), job));
  films.set(result.nodes, film);
  const chapter = Math.min(wanted.chapter, film.length - 1);
  const step = Math.min(wanted.step, film[chapter].steps);
  const chapters = film.map(({ title, steps, label, range }) => ({ title, steps, label, range }));
  return { chapters, chapter, step, frame: await film[chapter].frame(step, job) };
}
