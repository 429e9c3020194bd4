import { Vector2, Vector4, type Color, type IUniform, type Texture } from 'three';
import { colorTexture, screenColor, type ColorMap } from './color-maps';

/** How values become colours and heights. */
export interface Look {
  range: readonly [number, number];
  map: ColorMap;
  /** The difference in value between contours; 0 for none. */
  contourStep: number;
  /** The height that the range is lifted to, in the domain's units. */
  height: number;
  /** Keeps what lies on one side of a plane square to an axis. `at` is relative to the geometry's origin. */
  clip?: { axis: number; at: number; side: number };
  dark: boolean;
}

/** The uniforms that the layers of one picture share. */
export class LookUniforms {
  readonly range: IUniform<Vector2> = { value: new Vector2(0, 1) };
  readonly colors: IUniform<Texture | null> = { value: null };
  readonly contourStep = { value: 0 };
  /** Of an exported picture, whose contours widen with it. */
  readonly magnification = { value: 1 };
  readonly height = { value: 0 };
  readonly clip: IUniform<Vector4> = { value: new Vector4(0, 0, 0, 0) };
  readonly blank: IUniform<Color> = { value: screenColor('#fff') };
  readonly ink: IUniform<Color> = { value: screenColor('#000') };

  set({ range, map, contourStep, height, clip, dark }: Look): void {
    this.range.value.set(range[0], range[1] - range[0]);
    this.colors.value = colorTexture(map);
    this.contourStep.value = contourStep;
    this.height.value = height;
    this.clip.value.set(0, 0, 0, 0);
    if (clip) this.clip.value.setComponent(clip.axis, clip.side).setW(-clip.side * clip.at);
    this.blank.value = screenColor(dark ? '#3a3f4b' : '#e3e7ee');
    this.ink.value = screenColor(dark ? '#e9ecf2' : '#1d2330');
  }
}

/** Declares those uniforms, and what follows from them. */
export const LOOK_GLSL = /* glsl */ `
  uniform vec2 range;
  uniform sampler2D colors;
  uniform float contourStep;
  uniform float magnification;
  uniform float height;
  uniform vec4 clip;
  uniform vec3 blank;
  uniform vec3 ink;
  float level(float value) { return clamp((value - range.x) / range.y, 0.0, 1.0); }
  vec3 colorOf(float value) { return texture2D(colors, vec2((0.5 + 255.0 * level(value)) / 256.0, 0.5)).rgb; }
  vec3 lifted(vec3 point, float value) { return point + vec3(0.0, 0.0, height * (level(value) - level(0.0))); }
  float beyondClip(vec3 point) { return dot(clip.xyz, point) + clip.w; }
`;
