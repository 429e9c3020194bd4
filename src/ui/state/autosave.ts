import { createStore, delMany, get, keys, set } from 'idb-keyval';
import { noticeOf } from '../../engine/errors';
import type { Scene } from '../../scene/scene';
import { onEveryChange, sceneToSave, useGesture } from './scene';
import { tell } from './ui';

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

let key: string | undefined;

/** Leaves what has been saved so far among the recent work, and saves from now on under a new key. */
export const setAutosaveAside = (): void => (key = undefined);

/** Rejects if the storage is full or blocked. */
export async function writeAutosave(scene: Scene): Promise<void> {
  const first = key === undefined;
  const own = (key ??= `${new Date().toISOString()} ${Math.random().toString(36).slice(2)}`);
  await unlessBlocked(() => sessionStorage.setItem(OWN_KEY, own));
  await Promise.all([
    set(own, { key: own, savedAt: Date.now(), scene } satisfies Autosave, store),
    set(LATEST_KEY, own, store),
  ]);
  if (first) await delMany((await savedKeys()).slice(MOST_KEPT), store);
}

export function startAutosave(): void {
  let [saving, changed, warned] = [false, false, false];
  const flush = async (): Promise<void> => {
    if (saving || !changed || useGesture.getState().gesture === 'drag') return;
    [saving, changed] = [true, false];
    try {
      await writeAutosave(sceneToSave());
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
  onEveryChange(() => {
    changed = true;
    // Opening a scene changes its view first, and then the rest.
    queueMicrotask(() => void flush());
  });
  useGesture.subscribe(() => void flush());
}
