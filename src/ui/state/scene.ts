import { temporal } from 'zundo';
import { create } from 'zustand';
import type { Study } from '../../engine/studies/study';
import FIRST from '../../presets/catalog/10-poisson';
import { withSettings } from '../../scene/overrides';
import type { Scene } from '../../scene/scene';
import { resetForScene, useUi } from './ui';
import { wholeScene } from './whole';

const MOST_UNDO_STEPS = 200;

/** The scene being edited, with its history. Its `view` lives in the interface's state, outside the history. */
export const useScene = create(
  temporal<{ scene: Scene }>(() => ({ scene: FIRST[0].scene }), { limit: MOST_UNDO_STEPS }),
);

export const currentScene = (): Scene => useScene.getState().scene;

/** Nothing has been drawn yet. */
export const useIsBlank = (): boolean => useScene(({ scene }) => scene.domain.shapes?.length === 0);

const NO_STUDIES: readonly Study[] = [];

/**
 * Studies change outside the history, so storing one neither runs the scene nor makes an undo step. They are
 * filed under the list that the scene was opened with, which all its edits share: undoing the opening of
 * another scene brings them back.
 */
const filed = new WeakMap<readonly Study[], readonly Study[]>();

const studiesOf = ({ studies = NO_STUDIES }: Scene): readonly Study[] => filed.get(studies) ?? studies;

/** The studies of the current scene. */
export const useStudies = create(() => ({ studies: studiesOf(currentScene()) }));

function showStudies(): void {
  const studies = studiesOf(currentScene());
  if (studies !== useStudies.getState().studies) useStudies.setState({ studies });
}

useScene.subscribe(showStudies);

/** Keeps a study with the scene that it was made on, in place of any of the same kind. */
export function storeStudy(scene: Scene, study: Study): void {
  const others = studiesOf(scene).filter(({ kind }) => kind !== study.kind);
  filed.set(scene.studies ?? NO_STUDIES, [...others, study]);
  showStudies();
}

/** The scene as it is saved, with the present view and its studies. */
export function sceneToSave(): Scene {
  const { view } = useUi.getState();
  const { studies } = useStudies.getState();
  return {
    ...wholeScene(currentScene()),
    view: Object.keys(view).length > 0 ? view : undefined,
    studies: studies.length > 0 ? studies : undefined,
  };
}

/** Hears of every change to what is saved: the scene, its view and its studies. */
export function onEveryChange(listener: () => void): void {
  useScene.subscribe(listener);
  useStudies.subscribe(listener);
  useUi.subscribe(({ view }, before) => view !== before.view && listener());
}

/** Many edits that make one undo step. A drag is previewed on fewer nodes; typing waits for a pause. */
export type Gesture = 'drag' | 'typing';

export const useGesture = create<{ gesture?: Gesture }>(() => ({}));

export function beginGesture(gesture: Gesture): void {
  useScene.temporal.getState().resume();
  useGesture.setState({ gesture });
}

/** With `only`, it ends the gesture only if it is of that kind. */
export function endGesture(only?: Gesture): void {
  const { gesture } = useGesture.getState();
  if (!gesture || (only && gesture !== only)) return;
  useScene.temporal.getState().resume();
  useGesture.setState({ gesture: undefined });
}

export function edit(change: (scene: Scene) => Scene): void {
  const scene = change(currentScene());
  if (scene === currentScene()) return;
  useScene.setState({ scene });
  if (useGesture.getState().gesture) useScene.temporal.getState().pause();
}

/** Sets keys of the scene by path, in one step. `undefined` removes a key. */
export function setKeys(changes: Readonly<Record<string, unknown>>): void {
  edit((scene) => withSettings(scene, changes));
}

export const setKey = (path: string, value: unknown): void => setKeys({ [path]: value });

/** Replaces the scene, in a step that can be undone. One that is not `trusted` asks before a very large run. */
export function openScene(scene: Scene, { trusted = true } = {}): void {
  endGesture();
  resetForScene(scene.view ?? {}, trusted);
  const view = scene.view && useUi.getState().view;
  useScene.setState({ scene: { ...scene, view, studies: [...(scene.studies ? studiesOf(scene) : [])] } });
}

export function travel(direction: 'undo' | 'redo'): void {
  endGesture();
  useScene.temporal.getState()[direction]();
}
