import { createStore, delMany, get, keys, set } from 'idb-keyval';
import { noticeOf } from '../../engine/errors';
import type { Scene } from '../../scene/scene';
import { sceneToSave, useGesture, useScene, useStudies } from './scene';
import { tell, useUi } from './ui';

// Every visit saves under a key of its own, the time of its first edit, so that two tabs never overwrite
// each other. A tab remembers its key across reloads; a new tab opens whatever was saved last.
const OWN_KEY = 'meshless-lab-autosave';
const LATEST_KEY = 'latest';
const MOST_KEPT = 30;

const store = createStore('meshless-lab', 'autosaves');

export interface Autosave {
  key: string;
  savedAt: number;
  scene: unknown;
}

/** Blocked storage throws when it is touched. That is reported when there is first something to save. */
async function unlessBlocked<T>(work: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await work();
  } catch {
    return undefined;
  }
}

const savedKeys = async (): Promise<string[]> =>
  (await keys<string>(store))
    .filter((key) => key !== LATEST_KEY)
    .sort()
    .reverse();

/** The newest few, newest first. */
export async function listAutosaves(most: number): Promise<Autosave[]> {
  const saves = await unlessBlocked(async () =>
    Promise.all((await savedKeys()).slice(0, most).map((key) => get<Autosave>(key, store))),
  );
  return (saves ?? []).filter((save) => save !== undefined);
}

/** The scene that this tab had, or else the one saved last. One that cannot be read is left in storage. */
export async function loadAutosave(): Promise<Scene | undefined> {
  const own = await unlessBlocked(() => sessionStorage.getItem(OWN_KEY));
  const save = await unlessBlocked(
    async () =>
      (own && (await get<Autosave>(own, store))) ||
      get<Autosave>((await get<string>(LATEST_KEY, store)) ?? '', store),
  );
  try {
    return save && (await import('../../scene/restore')).restoreScene(save.scene);
  } catch (error) {
    tell({ tone: 'error', title: 'Your last scene could not be restored', lines: [noticeOf(error).message] });
    return undefined;
  }
}

export function startAutosave(): void {
  let key: string | undefined;
  let [saving, changed, warned] = [false, false, false];

  const write = async (): Promise<void> => {
    const first = key === undefined;
    const own = (key ??= `${new Date().toISOString()} ${Math.random().toString(36).slice(2)}`);
    await unlessBlocked(() => sessionStorage.setItem(OWN_KEY, own));
    await Promise.all([
      set(own, { key: own, savedAt: Date.now(), scene: sceneToSave() } satisfies Autosave, store),
      set(LATEST_KEY, own, store),
    ]);
    if (first) await delMany((await savedKeys()).slice(MOST_KEPT), store);
  };
  const flush = async (): Promise<void> => {
    if (saving || !changed || useGesture.getState().gesture === 'drag') return;
    [saving, changed] = [true, false];
    try {
      await write();
    } catch {
      if (!warned)
        tell({
          tone: 'error',
          title: 'Autosave is not working',
          lines: ["The browser's storage is full or blocked. Use Export to keep your scene."],
        });
      warned = true;
    }
    saving = false;
    await flush();
  };
  const save = (): void => {
    changed = true;
    void flush();
  };
  useScene.subscribe(save);
  useStudies.subscribe(save);
  useUi.subscribe(({ view }, before) => view !== before.view && save());
  useGesture.subscribe(() => void flush());
}
