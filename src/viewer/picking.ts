import {
  FloatType,
  WebGLRenderTarget,
  type OrthographicCamera,
  type PerspectiveCamera,
  type Scene,
  type WebGLRenderer,
} from 'three';

/** The three.js layer of the objects that can be picked. */
export const PICKABLE = 1;

/** While it is true, those objects draw their position and their boundary part plus 2, in place of a colour. */
export const PICKING = { value: false };

/** Finds what is under a pixel by drawing that one pixel, which needs no search structure on this thread. */
export class Picker {
  private readonly target = new WebGLRenderTarget(1, 1, { type: FloatType });

  read(
    renderer: WebGLRenderer,
    scene: Scene,
    camera: OrthographicCamera | PerspectiveCamera,
    x: number,
    y: number,
  ): Float32Array | undefined {
    const { clientWidth, clientHeight } = renderer.domElement;
    const lens = camera.clone();
    lens.layers.set(PICKABLE);
    lens.setViewOffset(clientWidth, clientHeight, x - 0.5, y - 0.5, 1, 1);
    const pixel = new Float32Array(4);
    PICKING.value = true;
    renderer.setRenderTarget(this.target);
    renderer.render(scene, lens);
    renderer.readRenderTargetPixels(this.target, 0, 0, 1, 1, pixel);
    renderer.setRenderTarget(null);
    PICKING.value = false;
    return pixel[3] > 0.5 ? pixel : undefined;
  }

  dispose(): void {
    this.target.dispose();
  }
}
