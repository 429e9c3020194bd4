import { findLesson } from '../../../presets/lessons';
import { stagings, type Lesson } from '../../../presets/lessons/lesson';
import type { Scene } from '../../../scene/scene';
import { closeDialog } from '../../shell/dialogs';
import { setAutosaveAside } from '../../state/autosave';
import { EMBEDDED } from '../../state/layout';
import { openScene } from '../../state/scene';
import { useUi } from '../../state/ui';
import { useLesson, type Reading } from './state';

export const sceneAt = ({ stagings: all, step, chosen }: Reading): Scene =>
  all[step][chosen[step] === undefined ? 'before' : 'after'];

/** The address follows a lesson of the course, so that a reload or a copy of it opens the same step. */
function noteInAddress(reading: Reading | undefined): void {
  if (EMBEDDED) return;
  const url = new URL(location.href);
  for (const name of ['lesson', 'step']) url.searchParams.delete(name);
  if (reading?.id) url.searchParams.set('lesson', reading.id);
  if (reading?.id && reading.step > 0) url.searchParams.set('step', String(reading.step + 1));
  history.replaceState(null, '', url);
}

/** Puts the lab where the lesson stands. Undo brings back whatever the reader had made of the scene before. */
export function stage(reading: Reading): void {
  const scene = sceneAt(reading);
  useLesson.setState({ reading });
  if (useUi.getState().drawer !== scene.view?.drawer) useUi.setState({ drawer: undefined });
  openScene(scene, { trusted: reading.id !== undefined });
  noteInAddress(reading);
}

const begin = (lesson: Lesson, id?: string): Reading => ({
  lesson,
  id,
  stagings: [...stagings(lesson)],
  step: 0,
  chosen: {},
});

export function openLesson(lesson: Lesson, id?: string): void {
  closeDialog();
  setAutosaveAside();
  useUi.setState({ panelOpen: false });
  stage(begin(lesson, id));
}

/** Opens the lesson that an address names, and gives the scene to show. `step` counts from 1. */
export function enterLesson(id: string, step: string | null): Scene {
  const first = begin(findLesson(id), id);
  const wanted = Number(step) - 1;
  const reading = { ...first, step: wanted in first.stagings ? wanted : 0 };
  useLesson.setState({ reading });
  return sceneAt(reading);
}

/** The scene stays. */
export function closeLesson(): void {
  useLesson.setState({ reading: undefined });
  noteInAddress(undefined);
}
