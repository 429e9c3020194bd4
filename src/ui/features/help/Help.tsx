import { Tooltip } from '@mantine/core';
import { useEffect, useState, type ReactNode } from 'react';
import { tipOfControl, tipOfLabel, type Tip } from './tips';

const [HOVER_MS, HOLD_MS] = [350, 500];

/** Shows a control's help on pointing at it, on reaching it with Tab, on holding it and on tapping its label. */
function watch(show: (tip: Tip | undefined) => void, signal: AbortSignal): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let pointed: Element | undefined;
  let tabbing = false;
  const offer = (tip?: Tip, delay = 0): void => {
    clearTimeout(timer);
    show(undefined);
    if (tip) timer = setTimeout(() => tip.anchor.isConnected && show(tip), delay);
  };
  const on = <Type extends keyof WindowEventMap>(
    type: Type,
    act: (target: Element, event: WindowEventMap[Type]) => void,
  ): void =>
    addEventListener(type, (event) => event.target instanceof Element && act(event.target, event), {
      capture: true,
      passive: true,
      signal,
    });

  on('pointerover', (target, { pointerType, buttons }) => {
    if (pointerType === 'touch' || buttons) return;
    const found = tipOfLabel(target) ?? tipOfControl(target);
    // A control with a label or a title is explained there, and its own face is left clear.
    const tip = found?.anchor.contains(target) && !found.anchor.title ? found : undefined;
    if (tip?.anchor !== pointed) offer(tip, HOVER_MS);
    pointed = tip?.anchor;
  });
  on('pointerout', (_, { pointerType, relatedTarget }) => {
    if (pointerType === 'touch' || relatedTarget) return;
    pointed = undefined;
    offer();
  });
  on('pointerdown', (target, { pointerType }) => {
    tabbing = false;
    offer(pointerType === 'touch' ? tipOfControl(target) : undefined, HOLD_MS);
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
    target.setAttribute('aria-description', tip.text);
    if (tabbing) offer(tip, HOVER_MS);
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
  return tip && <Tooltip key={tip.text} opened target={tip.anchor} label={tip.text} position="top-start" />;
}
