import { vec3 } from '../engine/geometry/vector';
import { sceneOf } from '../scene/scene';
import { followAddress, openFromAddress } from './address';
import { warmUp } from './engine/client';
import { seek } from './engine/playback';
import { startRunner } from './engine/runner';
import { loadAutosave, startAutosave } from './state/autosave';
import { useLab } from './state/lab';
import { ALLOWED, EMBEDDED } from './state/layout';
import { currentScene, openScene, useScene } from './state/scene';
import { openDrawer, select, useUi } from './state/ui';

const OFFLINE_DELAY_MS = 1500;

async function openFirstScene(): Promise<void> {
  if (await openFromAddress()) return;
  // In an embed whose link is broken, another picture would be taken for the one that was meant.
  if (EMBEDDED && useUi.getState().messages.length > 0)
    return openScene(sceneOf({ domain: { type: 'union', shapes: [] } }));
  const saved = EMBEDDED ? undefined : await loadAutosave();
  openScene(saved ?? currentScene(), { trusted: !saved });
}

/** What follows when a scene that was opened has been solved. */
function arrive(): void {
  // From now on, a large run can only come from the user's own edit.
  useUi.setState({ trusted: true });
  const { time, inspect, drawer } = useUi.getState().opening;
  if (time !== undefined && useLab.getState().solved?.playhead) seek(time);
  if (inspect) select({ kind: 'node', point: vec3(inspect) });
  if (drawer && ALLOWED === 'full') openDrawer(drawer);
}

/** The rest of the build is fetched once there is a solved picture, and the tools have had time to follow it. */
function prepareOffline(): void {
  const stop = useLab.subscribe(({ solved }) => {
    if (!solved) return;
    stop();
    setTimeout(
      () =>
        import('./offline').then(
          ({ keepOffline }) => keepOffline(),
          () => undefined,
        ),
      OFFLINE_DELAY_MS,
    );
  });
}

/** Chooses the first scene, and sets the engine and the autosave following it. */
export async function start(): Promise<void> {
  warmUp();
  await openFirstScene();
  useScene.temporal.getState().clear();
  useLab.subscribe(
    ({ opened }, before) => opened !== before.opened && opened === useUi.getState().opened && arrive(),
  );
  startRunner();
  followAddress();
  if (EMBEDDED) return;
  startAutosave();
  if (import.meta.env.PROD && 'serviceWorker' in navigator) prepareOffline();
}
