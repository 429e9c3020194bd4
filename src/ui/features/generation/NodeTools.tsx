import { useRef, useState, type ReactNode } from 'react';
import type nodePlace from '../../../../workers/queries/node-place';
import { noticeOf } from '../../../engine/errors';
import { distance, minus, plus, pointAt, vec3, type Vec2, type Vec3 } from '../../../engine/geometry/vector';
import type { NodeEdit } from '../../../engine/nodes/edits';
import { INTERIOR } from '../../../engine/nodes/node-set';
import type { Geometry } from '../../../engine/picture/picture';
import type { Viewer } from '../../../viewer/viewer';
import { PREVIEW_NODES } from '../../engine/runner';
import { ask } from '../../engine/client';
import { isOutOfDate, useLab } from '../../state/lab';
import { beginGesture, currentScene, endGesture } from '../../state/scene';
import { tell } from '../../state/ui';
import { useCamera, usePointerTool, type Pointer } from '../../viewport/hooks';
import { deleteNode, editsOf, placeOf, setEdits, withEdit } from './node-edits';
import { HIGHLIGHT } from './playback';

/** A press this many pixels from a node takes it, however small the spacing is on screen. */
const REACH = 14;
/** A press that strays less than this many pixels moves nothing. */
const STILL = 2;
/** Of a preview's nodes. Larger sets might be previewed on other nodes during a drag, so they are solved only when the pointer rests. */
const LIVE_SHARE = 0.85;

interface PickedNode {
  point: Vec3;
  spacing: number;
  boundary: boolean;
}

interface Drag {
  node: PickedNode;
  /** The edits before the drag. */
  before: readonly NodeEdit[];
  pressed: Vec2;
  /** From the pointer to the node. */
  grip: Vec3;
  moved: boolean;
  /** Where the node is to go next. The worker is asked about one place at a time, and `asked` follows those. */
  wanted?: Vec3;
  asked: Promise<void>;
}

/** The picture, if it shows the nodes of the present scene or is about to. */
function editable(): Geometry | undefined {
  const lab = useLab.getState();
  return isOutOfDate(lab) || lab.solved?.preview ? undefined : lab.geometry;
}

function nodeUnder(viewer: Viewer, { point, pixel }: Pointer): PickedNode | undefined {
  const geometry = editable();
  if (!geometry || !point) return undefined;
  const { positions, spacing, part } = geometry.nodes;
  const [x, y, z] = minus(point, geometry.origin);
  const reach = viewer.mode === 'flat' ? REACH * viewer.pixel : 0;
  // Of the nodes about the point, the one that looks nearest: in 3D they lie at different depths.
  let [picked, least]: [PickedNode | undefined, number] = [undefined, Infinity];
  for (let i = 0; i < spacing.length; i++) {
    const gap =
      (positions[3 * i] - x) ** 2 + (positions[3 * i + 1] - y) ** 2 + (positions[3 * i + 2] - z) ** 2;
    if (gap > Math.max(reach, 0.75 * spacing[i]) ** 2) continue;
    const place = plus(geometry.origin, pointAt(positions, i));
    const [u, v] = viewer.toScreen(place);
    const apart = Math.hypot(u - pixel[0], v - pixel[1]);
    if (apart < least)
      [picked, least] = [{ point: place, spacing: spacing[i], boundary: part[i] !== INTERIOR }, apart];
  }
  return picked;
}

/** The half of an edit that puts a node down at a point, if one may go there. */
async function placing(point: Vec3, boundary?: boolean): Promise<(NodeEdit & { point: Vec3 }) | undefined> {
  const dimension = useLab.getState().geometry?.dimension ?? 2;
  const place = await ask<typeof nodePlace>('node-place', { point, boundary });
  return (
    place && {
      point: place.point,
      to: placeOf(place.point, place.spacing, dimension),
      ...(place.boundary && { boundary: true }),
    }
  );
}

const complain = (error: unknown): void => void tell({ tone: 'error', title: noticeOf(error).message });

async function addNode(point: Vec3): Promise<void> {
  const placed = await placing(point);
  if (!placed)
    return void tell({ tone: 'info', title: 'A node can go only inside the domain or on its boundary.' });
  const { to, boundary } = placed;
  setEdits([...editsOf(currentScene()), { to, ...(boundary && { boundary }) }]);
}

/** The pointer tools that drag, add and delete single nodes, and the ring on the node in hand. */
export default function NodeTools(): ReactNode {
  const viewer = useCamera();
  const [ring, setRing] = useState<Vec3>();
  const dragging = useRef<Drag>(undefined);
  const hover = (pointer: Pointer): void => setRing(nodeUnder(viewer, pointer)?.point);

  const moveTo = async (drag: Drag, point: Vec3): Promise<void> => {
    const { node, before } = drag;
    const placed = await placing(point, node.boundary);
    if (!placed) return;
    const { point: place, ...half } = placed;
    const from = placeOf(node.point, node.spacing, half.to?.length ?? 2);
    setRing(place);
    setEdits(withEdit(before, { from, ...half }, node.spacing));
  };

  const moving = usePointerTool('move-node', {
    hover,
    down(pointer) {
      const node = nodeUnder(viewer, pointer);
      if (!node || !pointer.point || dragging.current) return false;
      const grip = minus(node.point, pointer.point);
      const before = editsOf(currentScene());
      dragging.current = {
        node,
        before,
        grip,
        pressed: pointer.pixel,
        moved: false,
        asked: Promise.resolve(),
      };
      setRing(node.point);
      return true;
    },
    drag({ point, pixel }) {
      const drag = dragging.current;
      if (!drag || !point) return;
      if (!drag.moved) {
        const geometry = editable();
        if (!geometry || Math.hypot(pixel[0] - drag.pressed[0], pixel[1] - drag.pressed[1]) <= STILL) return;
        beginGesture(
          geometry.nodes.spacing.length < LIVE_SHARE * PREVIEW_NODES[geometry.dimension] ? 'drag' : 'typing',
        );
        drag.moved = true;
      }
      drag.wanted = plus(point, drag.grip);
      drag.asked = drag.asked
        .then(() => {
          const { wanted } = drag;
          drag.wanted = undefined;
          return wanted && moveTo(drag, wanted);
        })
        .catch(complain);
    },
    up() {
      void dragging.current?.asked.then(() => {
        dragging.current = undefined;
        endGesture();
      });
    },
  });

  usePointerTool('add-node', {
    down({ point }) {
      if (!point || !editable()) return false;
      addNode(point).catch(complain);
      return true;
    },
  });

  const deleting = usePointerTool('delete-node', {
    hover,
    down(pointer) {
      const node = nodeUnder(viewer, pointer);
      if (!node) return false;
      // The picture may lag behind the scene, and a node must not be deleted twice.
      if (
        useLab.getState().status === 'working' &&
        editsOf(currentScene()).some(
          ({ from }) => from && distance(vec3(from), node.point) < 1e-3 * node.spacing,
        )
      )
        return true;
      deleteNode(node.point, node.spacing, editable()?.dimension ?? 2);
      setRing(undefined);
      return true;
    },
  });

  if (!ring || !(moving || deleting)) return null;
  const [x, y] = viewer.toScreen(ring);
  return (
    <svg className="fill" aria-hidden>
      <circle cx={x} cy={y} r={9} fill="none" stroke={HIGHLIGHT} strokeWidth={2} />
    </svg>
  );
}
