import { helpOfButton } from './buttons';
import { helpOfControl } from './glossary';

export interface Tip {
  anchor: HTMLElement;
  text: string;
  /** Pointing at it shows this already: it is a title, or only the button's name. */
  known?: boolean;
}

/** The frames of controls. A segmented control, a slider and a switch are more than their focusable part. */
const CONTROL = [
  '[role=radiogroup]',
  '.mantine-Slider-root',
  '.mantine-Switch-root',
  '.mantine-Checkbox-root',
  '.mantine-Input-wrapper',
  'button',
].join();

export function tipOfLabel(target: Element | null | undefined): Tip | undefined {
  const anchor = target?.closest<HTMLElement>('[data-help]');
  return anchor?.dataset.help ? { anchor, text: anchor.dataset.help } : undefined;
}

const nameOf = (control: HTMLElement): string =>
  control.getAttribute('aria-label') ??
  control.querySelector('[aria-label]')?.getAttribute('aria-label') ??
  control.textContent.trim();

const frameOf = (control: HTMLElement): Tip | undefined =>
  tipOfLabel(control.closest('[data-labelled]')?.querySelector('[data-help]'));

/** Its own hint, and then what the glossary says of it. Failing both, its title, its frame's help or its name. */
function tipOfButton(anchor: HTMLElement): Tip | undefined {
  const lines = [anchor.dataset.hint, helpOfButton(nameOf(anchor))].filter(Boolean);
  const text = lines.join('\n') || anchor.title || frameOf(anchor)?.text;
  if (text) return { anchor, text, known: text === anchor.title };
  return anchor.ariaLabel ? { anchor, text: anchor.ariaLabel, known: true } : undefined;
}

/** The help of the control that holds `target`: its label's, or else its title, or else the glossary's. */
export function tipOfControl(target: Element): Tip | undefined {
  const anchor = target.closest<HTMLElement>(CONTROL);
  if (!anchor || anchor.role === 'menuitem') return undefined;
  if (anchor instanceof HTMLButtonElement) return tipOfButton(anchor);
  const text = anchor.title || helpOfControl(nameOf(anchor));
  return frameOf(anchor) ?? (text ? { anchor, text, known: text === anchor.title } : undefined);
}
