import { Euler, Group, MathUtils, Matrix4, Object3D, Vector3 } from 'three';
import { TransformControls } from 'three/addons/controls/TransformControls.js';
import type { Ghost } from '../../../engine/geometry/ghost';
import { vec3, type Vec3 } from '../../../engine/geometry/vector';
import { disposeTree } from '../../../viewer/layer';
import { niceStep, roundTo } from '../../../viewer/ticks';
import type { Viewer } from '../../../viewer/viewer';
import { ghostLayer } from './ghost-layer';
import type { GizmoMode } from './gizmo-mode';

/** What a drag has done since it began, in the frame of the shape's parent. */
export type Motion = { by: Vec3 } | { rotate: Vec3 } | { factors: Vec3 };

export interface GizmoListener {
  /** Returns what to do with each motion of this drag. */
  start(pivot: Vec3): (motion: Motion) => void;
  end(): void;
}

/** Dragging the middle of the scale gizmo this many pixels doubles the size. */
const DOUBLING = 120;

/** A solid's ghost with the handles that move it. It takes only the presses that land on a handle. */
export class Gizmo {
  private readonly controls: TransformControls;
  private readonly frame = new Group();
  private readonly handle = new Object3D();
  private readonly listening = new AbortController();
  private removeFrame?: () => void;
  private drag?: { press: PointerEvent; position: Vector3; scale: Vector3; apply(motion: Motion): void };

  constructor(
    private readonly viewer: Viewer,
    private readonly listener: GizmoListener,
  ) {
    this.controls = new TransformControls(viewer.rig.camera);
    Object.assign(this.controls, { size: 1.3, showXYZE: false });
    this.controls.setColors('#f03e3e', '#37b24d', '#339af0', '#fcc419');
    this.controls.addEventListener('change', () => viewer.invalidate());
    this.frame.matrixAutoUpdate = false;
    this.frame.add(this.handle);
    viewer.scene.add(this.controls.getHelper());
    const options = { capture: true, signal: this.listening.signal };
    viewer.surface.addEventListener('pointerdown', (event) => this.press(event), options);
    viewer.surface.addEventListener('pointermove', (event) => this.move(event), options);
    for (const type of ['pointerup', 'pointercancel'] as const)
      viewer.surface.addEventListener(
        type,
        (event) => event.pointerId === this.drag?.press.pointerId && this.release(),
        options,
      );
  }

  setMode(mode: GizmoMode): void {
    if (!this.drag) this.controls.setMode(mode);
  }

  /** During a drag the ghost follows the pointer and not the scene. */
  show(ghost: Ghost | undefined, color: string): void {
    if (this.drag) return;
    const { handle, frame, viewer } = this;
    disposeTree(handle);
    handle.clear();
    this.removeFrame?.();
    this.controls.detach();
    if (!ghost) return;
    const [x, y, z] = ghost.frame.axes.map((axis) => new Vector3(...axis));
    frame.matrix.copy(new Matrix4().makeBasis(x, y, z));
    handle.position.fromArray(ghost.pivot);
    handle.rotation.set(...vec3(ghost.rotate.map(MathUtils.degToRad)), 'ZYX');
    handle.scale.setScalar(1);
    handle.add(ghostLayer(ghost, color));
    this.removeFrame = viewer.add(frame, ghost.frame.origin);
    this.controls.attach(handle);
  }

  /** The controls read only these three fields of an event. */
  private pointerOf(event: PointerEvent, button: number): PointerEvent {
    const [[x, y], [width, height]] = [this.viewer.pixelOf(event), this.viewer.size];
    return { x: (2 * x) / width - 1, y: 1 - (2 * y) / height, button } as PointerEvent;
  }

  private press(event: PointerEvent): void {
    const { controls, handle, viewer } = this;
    if (event.button !== 0 || !event.isPrimary) return;
    controls.pointerHover(this.pointerOf(event, 0));
    if (!controls.axis) return;
    // A finger does not hover, so the plane of the drag has yet to turn to this axis.
    controls.getHelper().updateMatrixWorld();
    controls.pointerDown(this.pointerOf(event, 0));
    event.stopPropagation();
    viewer.surface.setPointerCapture(event.pointerId);
    const position = handle.position.clone();
    this.drag = {
      press: event,
      position,
      scale: handle.scale.clone(),
      apply: this.listener.start(position.toArray()),
    };
  }

  private move(event: PointerEvent): void {
    const { controls, handle, drag } = this;
    if (!drag && event.buttons === 0) controls.pointerHover(this.pointerOf(event, -1));
    if (event.pointerId !== drag?.press.pointerId) return;
    controls.setRotationSnap(MathUtils.degToRad(event.shiftKey ? 15 : 1));
    controls.pointerMove(this.pointerOf(event, -1));
    if (controls.mode === 'translate') {
      const step = niceStep(
        this.viewer.unit / this.frame.matrix.getMaxScaleOnAxis() / (event.shiftKey ? 15 : 300),
      );
      const by = vec3(
        handle.position
          .clone()
          .sub(drag.position)
          .toArray()
          .map((value) => roundTo(value, step)),
      );
      handle.position.fromArray(by).add(drag.position);
      drag.apply({ by });
    } else if (controls.mode === 'rotate') {
      const { x, y, z } = new Euler().setFromQuaternion(handle.quaternion, 'ZYX');
      drag.apply({ rotate: vec3([x, y, z].map((angle) => roundTo(MathUtils.radToDeg(angle), 0.01))) });
    } else {
      const travel = event.clientX - drag.press.clientX - (event.clientY - drag.press.clientY);
      const raw =
        controls.axis === 'XYZ'
          ? [0, 1, 2].map(() => 2 ** (travel / DOUBLING))
          : handle.scale.clone().divide(drag.scale).toArray();
      const step = event.shiftKey ? 0.25 : 0.01;
      const factors = vec3(
        raw.map((factor) => roundTo(MathUtils.clamp(factor, Math.max(step, 0.05), 20), step)),
      );
      handle.scale.fromArray(factors).multiply(drag.scale);
      drag.apply({ factors });
    }
  }

  private release(): void {
    this.controls.pointerUp(null);
    this.drag = undefined;
    this.listener.end();
  }

  dispose(): void {
    if (this.drag) this.release();
    this.listening.abort();
    this.show(undefined, '');
    this.controls.getHelper().removeFromParent().dispose();
    this.viewer.invalidate();
  }
}
