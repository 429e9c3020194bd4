import { Text } from '@mantine/core';
import { useEffect, useState, type ReactNode } from 'react';
import type probe from '../../../workers/queries/probe';
import { segmentGap } from '../../engine/geometry/facet-math';
import { minus, type Vec2, type Vec3 } from '../../engine/geometry/vector';
import type { Geometry } from '../../engine/picture/picture';
import { formatNumber, formatPoint } from '../../engine/text';
import type { Viewer } from '../../viewer/viewer';
import { ask } from '../engine/client';
import { useQuery } from '../engine/use-query';
import { isOutOfDate, useLab } from '../state/lab';
import { select, useUi, type Selection } from '../state/ui';
import { useViewer } from './hooks';
import { useShown } from './shown';
import { CLICK_SLOP, leeway } from './use-grab';

/** How near a click must be to a boundary, in pixels. */
const REACH = 8;

function partNear({ lines, lineParts, origin }: Geometry, point: Vec3, reach: number): number | undefined {
  const [corners, query, closest] = [
    new Float64Array(lines),
    Float64Array.from(minus(point, origin)),
    new Float64Array(3),
  ];
  let best = { gap: reach * reach, part: undefined as number | undefined };
  lineParts?.forEach((part, k) => {
    const gap = segmentGap(corners, 6 * k, 6 * k + 3, query, closest);
    if (gap < best.gap) best = { gap, part };
  });
  return best.part;
}

/** On a narrow screen the inspector takes the place of the step's panel. */
function inspect(selection: Selection): void {
  select(selection);
  if (matchMedia('(width < 860px)').matches) useUi.setState({ panelOpen: false });
}

/** A click picks a node where nodes are the subject, and elsewhere a boundary part if there is one. */
async function click(viewer: Viewer, event: PointerEvent): Promise<void> {
  const { geometry } = useLab.getState();
  const { step } = useUi.getState();
  const hit = viewer.pick(viewer.pixelOf(event));
  if (!geometry || !hit) return select(undefined);
  const reach = REACH * leeway(event) * viewer.pixel;
  const part = viewer.mode === 'flat' ? partNear(geometry, hit.point, reach) : hit.part;
  const aboutNodes = step === 'nodes' || step === 'stencils';
  if (part !== undefined && !aboutNodes && !geometry.surface)
    return inspect({ kind: 'boundary', part: geometry.parts[part].id });
  if (step === 'domain') return select(undefined);
  const inside =
    part !== undefined ||
    viewer.mode === 'orbit' ||
    (await ask<typeof probe>('probe', hit.point).catch(() => undefined));
  if (inside) inspect({ kind: 'node', point: hit.point });
  else select(undefined);
}

/** Clicks that select, and the value under the pointer. */
export function Pointing(): ReactNode {
  const viewer = useViewer();
  const shown = useShown();
  const outOfDate = useLab(isOutOfDate);
  const [hover, setHover] = useState<{ pixel: Vec2; point: Vec3 }>();

  useEffect(() => {
    const listening = new AbortController();
    const on = (
      type: `pointer${'down' | 'move' | 'up' | 'leave'}`,
      handle: (event: PointerEvent) => void,
      capture = false,
    ): void => viewer.surface.addEventListener(type, handle, { signal: listening.signal, capture });
    let pressed: PointerEvent | undefined;
    let frame = 0;
    const clear = (): void => {
      cancelAnimationFrame(frame);
      setHover(undefined);
    };
    const read = (event: PointerEvent): void => {
      cancelAnimationFrame(frame);
      frame = requestAnimationFrame(() => {
        const pixel = viewer.pixelOf(event);
        const hit = viewer.pick(pixel);
        setHover(hit && { pixel, point: hit.point });
      });
    };
    on(
      'pointerdown',
      (event) => {
        const grabbed = event.target instanceof Element && event.target.closest('.grabs:not(.selects)');
        pressed = event.button === 0 && !grabbed && !useUi.getState().tool ? event : undefined;
        clear();
      },
      true,
    );
    on(
      'pointerup',
      (event) => {
        const moved = pressed ? Math.hypot(event.x - pressed.x, event.y - pressed.y) : Infinity;
        if (moved <= CLICK_SLOP * leeway(event)) {
          void click(viewer, event);
          // A finger cannot hover, so a tap reads the value.
          if (event.pointerType === 'touch') read(event);
        }
        pressed = undefined;
      },
      true,
    );
    on('pointermove', (event) => event.buttons === 0 && read(event));
    on('pointerleave', ({ pointerType }) => pointerType !== 'touch' && clear());
    const stop = viewer.subscribe(clear);
    return () => {
      stop();
      listening.abort();
      cancelAnimationFrame(frame);
    };
  }, [viewer]);

  const wanted = shown?.name !== undefined && !outOfDate ? hover?.point : undefined;
  const { answer } = useQuery<typeof probe>('probe', wanted, [wanted, shown], { follow: true });
  const value = shown?.name === undefined ? undefined : answer?.values[shown.name];
  if (!hover || !answer || !shown || value === undefined) return null;
  const [x, y] = hover.pixel;
  const [width] = viewer.size;
  // Where neither side has room, it slides across with the pointer.
  const beside = x > width - 260 ? 'calc(-100% - 14px)' : '14px';
  return (
    <Text
      className="floating"
      data-testid="readout"
      size="xs"
      px={8}
      py={2}
      pos="absolute"
      left={x}
      top={y}
      style={{
        pointerEvents: 'none',
        whiteSpace: 'nowrap',
        translate: `${width < 520 ? `${(-100 * x) / width}%` : beside} 14px`,
      }}
    >
      <b>
        {shown.label} = {formatNumber(value, 4)}
      </b>{' '}
      <Text span inherit c="dimmed">
        at {formatPoint(answer.point, answer.dimension)}
      </Text>
    </Text>
  );
}
