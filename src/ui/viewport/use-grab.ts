import { useEffect, useLayoutEffect, useRef, type RefObject } from 'react';
import type { Vec2 } from '../../engine/geometry/vector';
import { beginGesture, endGesture } from '../state/scene';
import { useViewer } from './hooks';

/** How far the pointer may move in a click, in pixels. */
export const CLICK_SLOP = 4;

/** A finger is less exact than a mouse, so distances for it are this many times as large. */
export const leeway = ({ pointerType }: PointerEvent): number => (pointerType === 'touch' ? 2.2 : 1);

/** Follows one drag. It is not called for a mere click. */
export type Drag = (pixel: Vec2, event: PointerEvent) => void;

/**
 * Lets an element of class `grabs` in an overlay be dragged, in place of the camera. `start` is called on the
 * press and returns what to do as the pointer moves. The edits of one drag are one undo step.
 */
export function useGrab<E extends Element>(
  start: (pixel: Vec2, event: PointerEvent) => Drag | undefined,
): RefObject<E | null> {
  const viewer = useViewer();
  const element = useRef<E>(null);
  const latest = useRef(start);
  useLayoutEffect(() => void (latest.current = start));
  useEffect(() => {
    const target = element.current;
    const press = (down: Event): void => {
      if (!(down instanceof PointerEvent) || down.button !== 0 || !down.isPrimary) return;
      const drag = latest.current(viewer.pixelOf(down), down);
      if (!drag) return;
      // React's own handlers would run too late to keep the press from the camera.
      down.stopPropagation();
      if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
      const listening = new AbortController();
      let moving = false;
      const on = (type: `pointer${'move' | 'up' | 'cancel'}`, handle: (event: PointerEvent) => void): void =>
        addEventListener(type, (event) => event.pointerId === down.pointerId && handle(event), {
          signal: listening.signal,
        });
      on('pointermove', (event) => {
        if (!moving && Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) <= CLICK_SLOP)
          return;
        if (!moving) beginGesture('drag');
        moving = true;
        drag(viewer.pixelOf(event), event);
      });
      for (const type of ['pointerup', 'pointercancel'] as const) {
        on(type, () => {
          listening.abort();
          endGesture('drag');
        });
      }
    };
    target?.addEventListener('pointerdown', press);
    return () => target?.removeEventListener('pointerdown', press);
  });
  return element;
}
