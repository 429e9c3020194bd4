import { useRef, type KeyboardEvent, type MouseEvent, type PointerEvent, type SVGProps } from 'react';
import type { Vec2 } from '../../../engine/geometry/vector';
import type { Specimen } from '../../../engine/microscope/specimen';
import { addNode, moveNode, removeNode } from './edits';
import type { Lens } from './lens';
import { change, remember, selectNode, undo, useScope } from './scope';

type Handle = number | 'centre' | undefined;

/** The ring of the centre settles on a node within this many pixels. */
const CATCH = 9;
/** With snapping, nodes sit on a grid of this many steps per spacing. */
const SNAP_STEPS = 4;
const ARROWS: Partial<Record<string, Vec2>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

function handleOf({ target }: MouseEvent): Handle {
  const name = (target as Element).closest('[data-handle]')?.getAttribute('data-handle') ?? undefined;
  return name === undefined || name === 'centre' ? name : Number(name);
}

function pixelOf({ currentTarget, clientX, clientY }: MouseEvent): Vec2 {
  const { left, top } = currentTarget.getBoundingClientRect();
  return [clientX - left, clientY - top];
}

interface Options {
  lens: Lens;
  specimen: Specimen;
  /** The origin of the grid that nodes snap to, if they do. */
  snapTo?: readonly number[];
  /** A drag of the background, in pixels. */
  onSweep(dx: number, dy: number): void;
}

/** The pointer and the keys on the picture: drag a node or the centre, double-click to add or remove. */
export function useDragging({ lens, specimen, snapTo, onSweep }: Options): SVGProps<SVGSVGElement> {
  const press = useRef<{ handle: Handle; from: Vec2; last: Vec2; grip: Vec2; moved: boolean }>(undefined);
  const clicked = useRef<Handle>(undefined);
  const { nodes, center, spacing } = specimen;
  const placeOf = (handle: Handle): number[] => (typeof handle === 'number' ? nodes[handle] : center);
  const pointAt = (pixel: Vec2, level: readonly number[]): number[] => {
    const step = spacing / SNAP_STEPS;
    return lens
      .pointAt(pixel, level)
      .map((x, axis) => (snapTo ? snapTo[axis] + step * Math.round((x - snapTo[axis]) / step) : x));
  };
  const release = (): void => void (press.current = undefined);

  return {
    onPointerDown(event: PointerEvent<SVGSVGElement>) {
      if (event.button !== 0 || !event.isPrimary) return;
      const [handle, from] = [(clicked.current = handleOf(event)), pixelOf(event)];
      const [x, y] = lens.toScreen(placeOf(handle));
      press.current = { handle, from, last: from, grip: [x - from[0], y - from[1]], moved: false };
      event.currentTarget.setPointerCapture(event.pointerId);
      if (typeof handle === 'number') selectNode(handle);
    },
    onPointerMove(event: PointerEvent<SVGSVGElement>) {
      const drag = press.current;
      if (!drag || !event.isPrimary) return;
      const { handle, from, last, grip } = drag;
      const [x, y] = pixelOf(event);
      if (!drag.moved && Math.hypot(x - from[0], y - from[1]) < 3) return;
      if (!drag.moved && handle !== undefined) remember();
      Object.assign(drag, { moved: true, last: [x, y] });
      if (handle === undefined) return onSweep(x - last[0], y - last[1]);
      const pixel: Vec2 = [x + grip[0], y + grip[1]];
      if (handle !== 'centre') return moveNode(specimen, handle, pointAt(pixel, nodes[handle]));
      const caught = nodes.find((node) => {
        const [nodeX, nodeY] = lens.toScreen(node);
        return Math.hypot(nodeX - pixel[0], lens.dimension === 1 ? 0 : nodeY - pixel[1]) < CATCH;
      });
      change({ center: caught ?? pointAt(pixel, center) });
    },
    onPointerUp() {
      if (press.current && !press.current.moved && press.current.handle === undefined) selectNode(undefined);
      release();
    },
    onPointerCancel: release,
    onDoubleClick(event: MouseEvent<SVGSVGElement>) {
      // The captured pointer makes the picture itself the target, so the press says what was under it.
      if (typeof clicked.current === 'number') removeNode(specimen, clicked.current);
      else addNode(specimen, pointAt(pixelOf(event), center));
    },
    onKeyDown(event: KeyboardEvent<SVGSVGElement>) {
      const { selected } = useScope.getState();
      const { key, ctrlKey, metaKey } = event;
      const arrow = ARROWS[key];
      if (key === 'Delete' || key === 'Backspace') removeNode(specimen, selected);
      else if (key === 'z' && (ctrlKey || metaKey)) undo();
      else if (key === ' ') selectNode(((selected ?? -1) + 1) % nodes.length);
      else if (arrow && selected !== undefined) {
        const [x, y] = lens.toScreen(nodes[selected]);
        const step = (lens.scale * spacing) / (snapTo ? SNAP_STEPS : 20);
        if (!event.repeat) remember();
        moveNode(specimen, selected, pointAt([x + step * arrow[0], y + step * arrow[1]], nodes[selected]));
      } else return;
      event.preventDefault();
    },
  };
}
