import { helpOf } from './glossary';

export interface Tip {
  anchor: HTMLElement;
  text: string;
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
  control.textContent;

/** The help of the control that holds `target`: its label's, or else its title, or else the glossary's. */
export function tipOfControl(target: Element): Tip | undefined {
  const anchor = target.closest<HTMLElement>(CONTROL);
  if (!anchor) return undefined;
  // An icon's button has a tooltip of its own.
  const button = anchor instanceof HTMLButtonElement;
  const label = button ? undefined : anchor.closest('[data-labelled]')?.querySelector('[data-help]');
  const text = anchor.title || helpOf(nameOf(anchor), button);
  return tipOfLabel(label) ?? (text ? { anchor, text } : undefined);
}
