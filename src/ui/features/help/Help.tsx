import { Tooltip } from '@mantine/core';
import { useEffect, useState, type ReactNode } from 'react';
import { tipOfControl, tipOfLabel, type Tip } from './tips';

const [HOVER_MS, HOLD_MS] = [350, 500];
/** How far a finger may move, in pixels, and still be holding. */
const HOLD_SLOP = 10;

/** Shows a control's help on pointing at it, on reaching it with Tab, on holding it and on tapping its label. */
function watch(show: (tip: Tip | undefined) => void, signal: AbortSignal): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let pointed: Element | undefined;
  let tabbing = false;
  /** The finger that is down, and whether it has been shown help. */
  let finger: { x: number; y: number; answered?: boolean } | undefined;
  const offer = (tip?: Tip, delay = 0): void => {
    clearTimeout(timer);
    show(undefined);
    timer = setTimeout(() => {
      // The tip would cover the button's open menu.
      if (!tip?.anchor.isConnected || tip.anchor.matches('[aria-haspopup][aria-expanded=true]')) return;
      if (finger) finger.answered = !tip.anchor.querySelector('input[type=text], input:not([type])');
      show(tip);
    }, delay);
  };
  const on = <Type extends keyof WindowEventMap>(
    type: Type,
    act: (target: Element, event: WindowEventMap[Type]) => void,
  ): void =>
    addEventListener(type, (event) => event.target instanceof Element && act(event.target, event), {
      capture: true,
      passive: type === 'wheel',
      signal,
    });

  on('pointerover', (target, { pointerType, buttons }) => {
    if (pointerType === 'touch' || buttons) return;
    const found = tipOfLabel(target) ?? tipOfControl(target);
    // A control with a label or a title is explained there, and its own face is left clear.
    const tip = found?.anchor.contains(target) && !found.known ? found : undefined;
    if (tip?.anchor !== pointed) offer(tip, HOVER_MS);
    pointed = tip?.anchor;
  });
  on('pointerout', (_, { pointerType, relatedTarget }) => {
    if (pointerType === 'touch' || relatedTarget) return;
    pointed = undefined;
    offer();
  });
  on('pointerdown', (target, { pointerType, x, y }) => {
    tabbing = false;
    finger = pointerType === 'touch' ? { x, y } : undefined;
    offer(finger && (tipOfLabel(target) ?? tipOfControl(target)), HOLD_MS);
  });
  on('pointermove', (_, { x, y }) => {
    if (!finger || Math.hypot(x - finger.x, y - finger.y) < HOLD_SLOP) return;
    finger = undefined;
    offer();
  });
  // To ask what a button does is not to press it. In a text box, holding still offers to paste.
  on('contextmenu', (_, event) => finger?.answered && event.preventDefault());
  on('touchend', (_, event) => {
    if (finger?.answered && event.cancelable) event.preventDefault();
    finger = undefined;
  });
  on('click', (target) => {
    const tip = tipOfLabel(target);
    if (tip) offer(tip);
  });
  for (const type of ['pointerup', 'pointercancel'] as const) on(type, () => clearTimeout(timer));
  for (const type of ['input', 'wheel', 'focusout'] as const) on(type, () => offer());
  on('keydown', (_, { key }) => {
    tabbing = key === 'Tab';
    offer();
  });
  on('focusin', (target) => {
    const tip = tipOfControl(target);
    if (!tip) return;
    if (tip.text !== target.ariaLabel) target.setAttribute('aria-description', tip.text);
    // Unlike a tooltip of the button's own, a title does not show for the keyboard.
    if (tabbing && (!tip.known || tip.anchor.title)) offer(tip, HOVER_MS);
  });
  signal.addEventListener('abort', () => clearTimeout(timer));
}

export default function Help(): ReactNode {
  const [tip, setTip] = useState<Tip>();
  useEffect(() => {
    const mounted = new AbortController();
    watch(setTip, mounted.signal);
    return () => mounted.abort();
  }, []);
  return (
    tip && (
      <Tooltip
        key={tip.text}
        opened
        target={tip.anchor}
        label={tip.text}
        position={'top-start'}
        style={{ whiteSpace: 'pre-line' }}
      />
    )
  );
}
