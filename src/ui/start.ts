import { noticeOf } from '../engine/errors';
import { warmUp } from './engine/client';
import { startRunner } from './engine/runner';
import { loadAutosave, startAutosave } from './state/autosave';
import { useLab } from './state/lab';
import { currentScene, openScene, useScene } from './state/scene';
import { tell, useUi } from './state/ui';

/** Opens the preset that the address names. The first edit takes it out of the address, so that a reload keeps the edit. */
async function openFromAddress(): Promise<boolean> {
  const url = new URL(location.href);
  const id = url.searchParams.get('preset');
  if (id === null) return false;
  try {
    openScene((await import('../presets')).findPreset(id).scene);
  } catch (error) {
    tell({ tone: 'error', title: 'The link could not be opened', lines: [noticeOf(error).message] });
    return false;
  }
  const stop = useScene.subscribe(() => {
    stop();
    url.searchParams.delete('preset');
    history.replaceState(null, '', url);
  });
  return true;
}

/** Chooses the first scene, and sets the engine and the autosave following it. */
export async function start(): Promise<void> {
  warmUp();
  if (!(await openFromAddress())) {
    const saved = await loadAutosave();
    openScene(saved ?? currentScene(), { trusted: !saved });
  }
  useScene.temporal.getState().clear();
  // Once an opened scene has been solved, a large run can only come from the user's own edit.
  useLab.subscribe(
    ({ opened }, before) =>
      opened !== before.opened && opened === useUi.getState().opened && useUi.setState({ trusted: true }),
  );
  startRunner();
  startAutosave();
}
