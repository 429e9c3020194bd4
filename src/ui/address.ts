import { noticeOf } from '../engine/errors';
import type { Scene } from '../scene/scene';
import { setAutosaveAside } from './state/autosave';
import { EMBEDDED } from './state/layout';
import { onEveryChange, openScene } from './state/scene';
import { dismiss, tell } from './state/ui';

const hasLink = (): boolean => location.hash.startsWith('#scene');

async function sceneInAddress(): Promise<Scene | undefined> {
  const { hash, search } = location;
  if (hasLink()) return (await import('../scene/link')).sceneOfFragment(hash);
  const query = new URLSearchParams(search);
  const [id, lesson] = [query.get('preset'), query.get('lesson')];
  if (lesson !== null)
    return (await import('./features/lessons/reading')).enterLesson(lesson, query.get('step'));
  return id === null ? undefined : (await import('../presets')).findPreset(id).scene;
}

/** The address names the scene that is open. */
let current = false;
let complaint = 0;

/** Takes the open link or preset out of the address, so that a reload opens the autosave. */
export function leaveAddress(): void {
  // An embed goes back to what its author chose.
  if (!current || EMBEDDED) return;
  current = false;
  const url = new URL(location.href);
  url.searchParams.delete('preset');
  if (hasLink()) url.hash = '';
  history.replaceState(null, '', url);
}

/** Opens the link, the lesson or the preset in the address, if there is one. One that cannot be read changes nothing. */
export async function openFromAddress(): Promise<boolean> {
  dismiss(complaint);
  const trusted = !hasLink();
  try {
    const scene = await sceneInAddress();
    if (!scene) return false;
    current = false;
    setAutosaveAside();
    openScene(scene, { trusted });
    return (current = true);
  } catch (error) {
    complaint = tell({
      tone: 'error',
      title: 'The link could not be opened',
      lines: [noticeOf(error).message],
    });
    return false;
  }
}

export function followAddress(): void {
  onEveryChange(leaveAddress);
  // A link pasted over this page's own address changes only the fragment, and loads nothing.
  addEventListener('hashchange', () => hasLink() && void openFromAddress());
}
