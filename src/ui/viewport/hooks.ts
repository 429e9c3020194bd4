import { useComputedColorScheme } from '@mantine/core';
import {
  createContext,
  useContext,
  useEffect,
  useLayoutEffect,
  useMemo,
  useRef,
  useSyncExternalStore,
  type DependencyList,
} from 'react';
import type { Object3D } from 'three';
import type { Vec2, Vec3 } from '../../engine/geometry/vector';
import type { Viewer } from '../../viewer/viewer';
import { useUi } from '../state/ui';

export const ViewerContext = createContext<Viewer | undefined>(undefined);

/** The viewer, in an overlay or a tool button. */
export function useViewer(): Viewer {
  const viewer = useContext(ViewerContext);
  if (!viewer) throw new Error('There is a viewer only inside the viewport');
  return viewer;
}

/** The same, and the component renders again whenever the camera moves. */
export function useCamera(): Viewer {
  const viewer = useViewer();
  useSyncExternalStore(viewer.subscribe, () => viewer.version);
  return viewer;
}

export const useDark = (): boolean =>
  useComputedColorScheme('light', { getInitialValueInEffect: false }) === 'dark';

/** Keeps a three.js object in the picture, made anew when `deps` change. Its coordinates are relative to `origin`. */
export function useLayer<T extends Object3D>(
  make: () => T | undefined | false,
  origin: Vec3 | undefined,
  deps: DependencyList,
): T | undefined {
  const viewer = useViewer();
  // eslint-disable-next-line react-hooks/exhaustive-deps -- the caller lists what the object depends on
  const object = useMemo(() => make() || undefined, deps);
  useLayoutEffect(() => object && origin && viewer.add(object, origin), [viewer, object, origin]);
  return object;
}

export interface Pointer {
  /** On the plane in 2D; on the surface or the cut in 3D, and undefined off them. */
  point: Vec3 | undefined;
  pixel: Vec2;
  event: PointerEvent;
}

export interface PointerTool {
  /** Return false to leave this press to the camera. */
  down?(pointer: Pointer): boolean | undefined;
  /** While pressed. */
  drag?(pointer: Pointer): void;
  up?(pointer: Pointer): void;
  hover?(pointer: Pointer): void;
}

/** Gives the main button, or one finger, to a tool while it is the chosen one. Returns whether it is. */
export function usePointerTool(id: string, tool: PointerTool): boolean {
  const viewer = useViewer();
  const active = useUi((state) => state.tool === id);
  const latest = useRef(tool);
  useLayoutEffect(() => void (latest.current = tool));
  useEffect(() => {
    if (!active) return undefined;
    const { surface } = viewer;
    const listening = new AbortController();
    let pressed: PointerEvent | undefined;
    const pointerOf = (event: PointerEvent): Pointer => ({
      event,
      pixel: viewer.pixelOf(event),
      point: viewer.pick(viewer.pixelOf(event))?.point,
    });
    const on = (
      type: `pointer${'down' | 'move' | 'up' | 'cancel'}`,
      handle: (event: PointerEvent) => void,
    ): void => surface.addEventListener(type, handle, { capture: true, signal: listening.signal });
    const release = (event: PointerEvent): void => {
      if (event.pointerId !== pressed?.pointerId) return;
      pressed = undefined;
      latest.current.up?.(pointerOf(event));
    };
    on('pointerdown', (event) => {
      if (event.target instanceof Element && event.target.closest('button')) return event.stopPropagation();
      if (event.button !== 0 || !event.isPrimary || latest.current.down?.(pointerOf(event)) === false) return;
      event.stopPropagation();
      surface.setPointerCapture(event.pointerId);
      pressed = event;
    });
    on('pointermove', (event) => {
      if (event.pointerId === pressed?.pointerId) latest.current.drag?.(pointerOf((pressed = event)));
      else if (event.buttons === 0) latest.current.hover?.(pointerOf(event));
    });
    on('pointerup', release);
    on('pointercancel', release);
    return () => {
      listening.abort();
      // A tool put down in mid-stroke still finishes it.
      if (pressed) release(pressed);
    };
  }, [active, viewer]);
  return active;
}
