import { InputError, noticeOf } from '../../src/engine/errors';
import type { QueryContext } from '../../src/engine/session/session';
import { runStudy } from '../../src/engine/studies/run-study';
import { placesOf, type Point, type Study } from '../../src/engine/studies/study';
import type { Scene } from '../../src/scene/scene';
import { experimentOf, sceneAt } from '../../src/scene/studies';
import { validateScene } from '../../src/scene/validate';

/** Streams each run of a study as it ends. */
export default async function study(
  { pool, signal, emit }: QueryContext<Point>,
  { scene, recipe }: { scene: Scene; recipe: Study },
): Promise<void> {
  const refused: Point[] = [];
  const runs = placesOf(recipe).flatMap((place) => {
    try {
      return { place, experiment: experimentOf(validateScene(sceneAt(scene, recipe, place))) };
    } catch (error) {
      refused.push({ ...place, failure: noticeOf(error).message });
      return [];
    }
  });
  if (runs.length === 0) throw new InputError(refused[0].failure ?? '');
  for (const point of refused) await emit(point);
  await runStudy(recipe, runs, { pool, signal }, emit);
}
