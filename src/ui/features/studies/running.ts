import { create } from 'zustand';
import type studyQuery from '../../../../workers/queries/study';
import { Cancelled, noticeOf, type Notice } from '../../../engine/errors';
import type { Point, Study, StudyKind } from '../../../engine/studies/study';
import type { Scene } from '../../../scene/scene';
import { fingerprintOf, sceneAt } from '../../../scene/studies';
import { validateScene } from '../../../scene/validate';
import { ask } from '../../engine/client';
import { currentScene, edit, storeStudy, useScene, useStudies } from '../../state/scene';
import { tell } from '../../state/ui';

/** The study under way, and why the last one could not be run. */
export const useRunning = create<{ kind?: StudyKind; fault?: Notice & { kind: StudyKind } }>(() => ({}));

let controller: AbortController | undefined;

/** The points that have come are kept. */
export function cancelStudy(): void {
  controller?.abort();
  controller = undefined;
  useRunning.setState({ kind: undefined });
}

// Another scene has been opened, or its opening undone.
useScene.subscribe(({ scene }, before) => scene.studies !== before.scene.studies && cancelStudy());

/** Runs a study on the current scene, in place of any that is under way. It goes on while the drawer is closed. */
export async function startStudy(given: Study): Promise<void> {
  cancelStudy();
  const own = (controller = new AbortController());
  const [scene, { kind }] = [currentScene(), given];
  useRunning.setState({ kind, fault: undefined });
  try {
    const recipe = { ...given, points: undefined };
    validateScene({ ...scene, studies: [recipe] });
    storeStudy(scene, { ...recipe, fingerprint: fingerprintOf(scene, recipe), points: [] });
    // The stored study is added to, since the plotted quantity may be changed on the way.
    const add = (point: Point): void => {
      const study = useStudies.getState().studies.find((stored) => stored.kind === kind);
      if (study) storeStudy(scene, { ...study, points: [...(study.points ?? []), point] });
    };
    await ask<typeof studyQuery>(
      'study',
      { scene: { ...scene, studies: undefined }, recipe },
      {
        signal: own.signal,
        onUpdate: add,
      },
    );
  } catch (error) {
    if (!(error instanceof Cancelled)) useRunning.setState({ fault: { ...noticeOf(error), kind } });
  }
  if (controller === own) cancelStudy();
}

/** Whether the scene has changed in something that the study does not set itself. */
export function isStale(scene: Scene, study: Study): boolean {
  try {
    return study.fingerprint !== undefined && fingerprintOf(scene, study) !== study.fingerprint;
  } catch {
    // The varied key is gone.
    return true;
  }
}

/** Makes one of the runs the scene, in a step that can be undone. */
export function loadRun(study: Study, point: Point): void {
  try {
    edit((scene) => validateScene(sceneAt(scene, study, point)));
  } catch (error) {
    tell({ tone: 'error', title: 'This run cannot be loaded', lines: [noticeOf(error).message] });
  }
}
