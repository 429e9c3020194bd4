import { MOUSE, OrthographicCamera, PerspectiveCamera, TOUCH, Vector3 } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';

/** Seen from above with pan and zoom, or in perspective with orbit. */
export type Mode = 'flat' | 'orbit';

/** Pixels kept free, at the usual size of type, round a flat picture, for the tool strip above and the colour bar below. */
const MARGIN = { x: 56, y: 76 };
/** The width of a phone, which can spare less. */
const NARROW = 420;

/** A camera and its controls, in coordinates where the picture is centred and has diagonal 2. */
export class CameraRig {
  readonly camera: OrthographicCamera | PerspectiveCamera;
  readonly controls: OrbitControls;

  constructor(
    readonly mode: Mode,
    element: HTMLElement,
  ) {
    this.camera =
      mode === 'flat'
        ? new OrthographicCamera(-1, 1, 1, -1, 0.1, 20)
        : new PerspectiveCamera(30, 1, 0.02, 100);
    this.camera.position.set(0, 0, 10);
    if (mode === 'orbit') this.camera.up.set(0, 0, 1);
    const controls = (this.controls = new OrbitControls(this.camera, element));
    if (mode === 'flat') {
      Object.assign(controls, { enableRotate: false, zoomToCursor: true, minZoom: 0.01, maxZoom: 1e4 });
      controls.mouseButtons.LEFT = MOUSE.PAN;
      controls.touches.ONE = TOUCH.PAN;
    } else Object.assign(controls, { minDistance: 0.1, maxDistance: 40 });
  }

  resize(aspect: number): void {
    const { camera } = this;
    if (camera instanceof PerspectiveCamera) camera.aspect = aspect;
    else Object.assign(camera, { left: -aspect, right: aspect });
    camera.updateProjectionMatrix();
  }

  /** Shows a box with these half-sides. In orbit, what it holds lies within `radius` of the centre. */
  fit(half: Vector3, radius: number, width: number, height: number): void {
    const { camera, controls } = this;
    controls.target.set(0, 0, 0);
    if (camera instanceof PerspectiveCamera) {
      camera.position.copy(
        new Vector3(0.5, -1, 0.62).setLength(Math.min(4.1, 5 * radius) * Math.max(1, height / width)),
      );
    } else {
      camera.position.set(0, 0, 10);
      const room = (pixels: number, margin: number): number =>
        Math.max((width < NARROW ? 0.6 : 0.4) * pixels, pixels - 2 * margin) / height;
      const type = parseFloat(getComputedStyle(document.documentElement).fontSize) / 16;
      const side = width < NARROW ? MARGIN.x / 3 : MARGIN.x;
      camera.zoom = Math.min(room(width, side) / half.x, room(height, type * MARGIN.y) / half.y);
    }
    camera.updateProjectionMatrix();
    controls.update();
  }

  /** Takes the pose of a rig of the same mode. */
  follow({ camera, controls }: CameraRig): void {
    this.camera.position.copy(camera.position);
    this.camera.quaternion.copy(camera.quaternion);
    this.camera.zoom = camera.zoom;
    this.camera.updateProjectionMatrix();
    this.controls.target.copy(controls.target);
  }
}
