import type { Action } from './feature';
import { travel } from './state/scene';
import { useUi } from './state/ui';

export const UNDO: Action = { label: 'Undo', keys: ['mod+Z'], run: () => travel('undo') };
export const REDO: Action = { label: 'Redo', keys: ['mod+shift+Z', 'mod+Y'], run: () => travel('redo') };

const BACK_OUT: Action = {
  label: 'Put down the tool, or clear the selection',
  keys: ['Escape'],
  run: () =>
    useUi.setState(({ tool }) => (tool ? { tool: undefined } : { selection: undefined, shape: undefined })),
};

export const GENERAL_ACTIONS: readonly Action[] = [UNDO, REDO, BACK_OUT];

function matches(keys: string, event: KeyboardEvent): boolean {
  const parts = keys.split('+');
  const key = event.key === ' ' ? 'Space' : event.key;
  return (
    parts.at(-1)?.toLowerCase() === key.toLowerCase() &&
    parts.includes('mod') === (event.ctrlKey || event.metaKey) &&
    parts.includes('shift') === event.shiftKey &&
    !event.altKey
  );
}

/** Runs the first enabled action that a key press names, unless the focused control has a use for the key. */
export function dispatchKey(actions: readonly Action[], event: KeyboardEvent): void {
  const within = (selector: string): boolean =>
    event.target instanceof Element && event.target.closest(selector) !== null;
  if (
    event.defaultPrevented ||
    within(
      'input[type=text], input:not([type]), textarea, [role=menu], [role=dialog], [aria-haspopup][aria-expanded=true]',
    )
  )
    return;
  if (!event.ctrlKey && !event.metaKey && event.key !== 'Escape') {
    if (
      within('select, [role=slider], input[type=radio]') ||
      (within('button, input') && [' ', 'Enter'].includes(event.key))
    )
      return;
  }
  const action = actions.find(
    ({ keys = [], enabled }) => keys.some((name) => matches(name, event)) && (enabled?.() ?? true),
  );
  if (!action) return;
  event.preventDefault();
  action.run();
}

/** A key press as it is written for this computer. */
export function keyName(keys: string): string {
  const modifier = /Mac|iP/.test(navigator.userAgent) ? '⌘' : 'Ctrl';
  return keys.replace('mod', modifier).replace('shift', 'Shift').replace('Arrow', '');
}

/** The action's label with its key, for a tooltip. */
export const labelWithKey = ({ label, keys }: Pick<Action, 'label' | 'keys'>): string =>
  keys ? `${label} (${keyName(keys[0])})` : label;
