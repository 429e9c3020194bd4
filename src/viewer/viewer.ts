import { Group, Scene, Vector3, WebGLRenderer, type Object3D } from 'three';
import {
  centerOf,
  diagonalOf,
  minus,
  plus,
  times,
  vec3,
  type Bounds,
  type Vec2,
  type Vec3,
} from '../engine/geometry/vector';
import { CameraRig, type Mode } from './camera-rig';
import { disposeTree } from './layer';
import { LookUniforms } from './look';
import { Picker } from './picking';
import { niceStep, roundTo } from './ticks';

export interface Hit {
  point: Vec3;
  /** The boundary part, on the surface of a solid. */
  part?: number;
}

/** Where the camera stands, in the domain's coordinates. */
export interface Pose {
  center: number[];
  /** Of a flat view: the width and height in sight. */
  size?: number[];
  /** Of a view in perspective, on a canvas that is at least as wide as it is high. */
  eye?: number[];
}

/**
 * A canvas that draws layers on demand. Its methods take and give the domain's own coordinates, and pixels
 * from the canvas's top left corner. Inside, the fitted box is centred and has diagonal 2.
 */
export class Viewer {
  readonly scene = new Scene();
  readonly renderer = new WebGLRenderer({ antialias: true, alpha: true });
  readonly look = new LookUniforms();
  rig: CameraRig;
  /** Counts the changes of camera and size. */
  version = 0;
  /** How far the picture reaches from its centre, where that is less than the corners of its box. */
  radius = Infinity;
  private bounds: Bounds = { min: [-1, -1, 0], max: [1, 1, 0] };
  private readonly origins = new Map<Group, Vec3>();
  private readonly listeners = new Set<() => void>();
  private readonly picker = new Picker();
  private readonly resizing = new ResizeObserver(() => this.resize());
  private frame = 0;
  /** Until the user moves the camera, the picture is fitted again whenever the canvas changes size. */
  private moved = false;
  /** Likewise, a pose that was given is taken again. */
  private held: Pose | undefined;

  /** The canvas fills `container`. The camera takes its gestures from `surface`. */
  constructor(
    private readonly container: HTMLElement,
    readonly surface = container,
  ) {
    const canvas = this.renderer.domElement;
    Object.assign(canvas.style, { width: '100%', height: '100%', display: 'block' });
    // Three.js uploads everything again when a lost context returns.
    canvas.addEventListener('webglcontextrestored', () => this.invalidate());
    container.append(canvas);
    this.rig = this.rigFor('flat');
    this.resizing.observe(container);
    this.resize();
  }

  get size(): Vec2 {
    return [this.container.clientWidth || 1, this.container.clientHeight || 1];
  }

  get mode(): Mode {
    return this.rig.mode;
  }

  /** The box that was last fitted. */
  get fitted(): Bounds {
    return this.bounds;
  }

  /** The domain's length that is 1 inside. */
  get unit(): number {
    return diagonalOf(this.bounds) / 2 || 1;
  }

  private rigFor(mode: Mode): CameraRig {
    const rig = new CameraRig(mode, this.surface);
    rig.controls.addEventListener('change', () => {
      this.held = undefined;
      this.moved = true;
      this.changed();
    });
    return rig;
  }

  private resize(): void {
    const [width, height] = this.size;
    this.renderer.setPixelRatio(Math.min(2, devicePixelRatio));
    this.renderer.setSize(width, height, false);
    if (this.moved) this.rig.resize(width / height);
    else this.fit();
    if (this.held) this.takePose(this.held);
    this.changed();
    this.render();
  }

  private changed(): void {
    this.rig.camera.updateMatrixWorld();
    this.version++;
    this.invalidate();
    for (const listener of this.listeners) listener();
  }

  /** Hears of every change of camera or size. Returns the way to stop. */
  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  };

  fit(bounds = this.bounds, mode = this.mode): void {
    this.bounds = bounds;
    if (mode !== this.mode) {
      this.rig.controls.dispose();
      this.rig = this.rigFor(mode);
    }
    for (const [group, origin] of this.origins) this.place(group, origin);
    const [width, height] = this.size;
    this.rig.resize(width / height);
    this.rig.fit(this.toInside(bounds.max), this.radius / this.unit, width, height);
    this.moved = false;
    this.held = undefined;
    this.changed();
  }

  /** To a fraction of a pixel. Undefined while the picture is simply fitted. */
  get pose(): Pose | undefined {
    if (this.held || !this.moved) return this.held;
    const { camera, controls } = this.rig;
    const [width, height] = this.size;
    const step = niceStep(this.pixel / 100);
    const rounded = (values: readonly number[]): number[] => values.map((value) => roundTo(value, step));
    const center = rounded(this.fromInside(controls.target));
    if (this.mode === 'flat')
      return { center: center.slice(0, 2), size: rounded([width * this.pixel, height * this.pixel]) };
    const eye = controls.target.clone().lerp(camera.position, 1 / Math.max(1, height / width));
    return { center, eye: rounded(this.fromInside(eye)) };
  }

  /** Shows at least what the pose did, whatever the shape of the canvas. A pose of the other mode is ignored. */
  takePose(pose: Pose): void {
    const { center, size, eye } = pose;
    const { camera, controls } = this.rig;
    const [width, height] = this.size;
    if (this.mode === 'flat' && size) {
      this.lookAt([center[0], center[1], 0], Math.max(size[1], (size[0] * height) / width));
    } else if (this.mode === 'orbit' && eye) {
      controls.target.copy(this.toInside(vec3(center)));
      camera.position.lerpVectors(controls.target, this.toInside(vec3(eye)), Math.max(1, height / width));
    } else return;
    // This also brings the camera within its limits.
    controls.update();
    [this.moved, this.held] = [true, pose];
    this.changed();
  }

  /** Centres the view on a point. In a flat view, `span` is the length that then fills its height. */
  lookAt(point: Vec3, span?: number): void {
    const { camera, controls } = this.rig;
    const target = this.toInside(point);
    camera.position.add(target).sub(controls.target);
    controls.target.copy(target);
    if (span && this.mode === 'flat') camera.zoom = (2 * this.unit) / span;
    camera.updateProjectionMatrix();
    this.moved = true;
    this.held = undefined;
    this.changed();
  }

  /** Shows the same view as another viewer. */
  follow(other: Viewer): void {
    if (other.bounds !== this.bounds || other.mode !== this.mode) this.fit(other.bounds, other.mode);
    this.rig.follow(other.rig);
    this.moved = true;
    this.changed();
  }

  toInside(point: Vec3): Vector3 {
    return new Vector3(...times(minus(point, centerOf(this.bounds)), 1 / this.unit));
  }

  fromInside({ x, y, z }: Vector3): Vec3 {
    return plus(centerOf(this.bounds), [x, y, z], this.unit);
  }

  private place(group: Group, origin: Vec3): void {
    group.position.copy(this.toInside(origin));
    group.scale.setScalar(1 / this.unit);
  }

  /** Adds an object whose coordinates are relative to `origin`. The function returned removes and frees it. */
  add(object: Object3D, origin: Vec3): () => void {
    const group = new Group().add(object);
    this.origins.set(group, origin);
    this.place(group, origin);
    this.scene.add(group);
    this.invalidate();
    return () => {
      this.origins.delete(group);
      group.removeFromParent();
      // Freed after the next frame, so that a replacement takes over the compiled shaders.
      requestAnimationFrame(() => requestAnimationFrame(() => disposeTree(group)));
      this.invalidate();
    };
  }

  /** Asks for a new frame. */
  invalidate(): void {
    this.frame ||= requestAnimationFrame(() => this.render());
  }

  render(): void {
    cancelAnimationFrame(this.frame);
    this.frame = 0;
    this.renderer.render(this.scene, this.rig.camera);
  }

  /** Draws the picture at `scale` times its size on screen, for `use` to copy at once. */
  capture(scale: number, use: (canvas: HTMLCanvasElement) => void): void {
    const before = this.renderer.getPixelRatio();
    const draw = (ratio: number): void => {
      if (ratio !== this.renderer.getPixelRatio()) this.renderer.setPixelRatio(ratio);
      this.look.magnification.value = Math.max(1, (0.6 * ratio) / before);
      this.render();
    };
    draw(scale);
    use(this.renderer.domElement);
    if (scale !== before) draw(before);
  }

  toScreen(point: Vec3): Vec2 {
    const { x, y } = this.toInside(point).project(this.rig.camera);
    const [width, height] = this.size;
    return [((1 + x) * width) / 2, ((1 - y) * height) / 2];
  }

  /** The point of the plane z = 0 under a pixel of a flat view. */
  toPlane([x, y]: Vec2): Vec3 {
    const [width, height] = this.size;
    const [px, py] = this.fromInside(
      new Vector3((2 * x) / width - 1, 1 - (2 * y) / height, 0).unproject(this.rig.camera),
    );
    return [px, py, 0];
  }

  /** The length of a pixel in a flat view. */
  get pixel(): number {
    return (2 * this.unit) / (this.rig.camera.zoom * this.size[1]);
  }

  /** What is under a pixel. In a flat view that is a point of the plane, whether in the domain or not. */
  pick(pixel: Vec2): Hit | undefined {
    if (this.mode === 'flat') return { point: this.toPlane(pixel) };
    const found = this.picker.read(this.renderer, this.scene, this.rig.camera, ...pixel);
    return (
      found && {
        point: this.fromInside(new Vector3().fromArray(found)),
        part: found[3] > 1.5 ? Math.round(found[3]) - 2 : undefined,
      }
    );
  }

  pixelOf({ clientX, clientY }: { clientX: number; clientY: number }): Vec2 {
    const { left, top } = this.container.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }

  dispose(): void {
    cancelAnimationFrame(this.frame);
    this.resizing.disconnect();
    this.rig.controls.dispose();
    this.picker.dispose();
    this.renderer.dispose();
    this.renderer.domElement.remove();
  }
}
