import {
  interpolateCividis,
  interpolateInferno,
  interpolatePlasma,
  interpolateRdBu,
  interpolateViridis,
} from 'd3-scale-chromatic';
import { Color, DataTexture, LinearFilter, LinearSRGBColorSpace } from 'three';

const COLOR_MAPS = {
  viridis: interpolateViridis,
  // Its black end is left out, so that contours and dark pages keep their contrast.
  inferno: (t: number) => interpolateInferno(0.12 + 0.88 * t),
  plasma: interpolatePlasma,
  cividis: interpolateCividis,
  diverging: (t: number) => interpolateRdBu(1 - t),
};

export type ColorMap = keyof typeof COLOR_MAPS;

/** The CSS colour at t, from 0 to 1. */
export const colorAt = (map: ColorMap, t: number): string => COLOR_MAPS[map](t);

/** A CSS colour with its sRGB values left as they are, which is what our shaders write to the screen. */
export const screenColor = (css: string): Color => new Color().setStyle(css, LinearSRGBColorSpace);

const textures = new Map<ColorMap, DataTexture>();

export function colorTexture(map: ColorMap): DataTexture {
  let texture = textures.get(map);
  if (!texture) {
    const SIZE = 256;
    const pixels = Array.from({ length: SIZE }, (_, k) => [
      ...screenColor(colorAt(map, k / (SIZE - 1))).toArray(),
      1,
    ]);
    texture = new DataTexture(
      Uint8Array.from(pixels.flat(), (value) => Math.round(255 * value)),
      SIZE,
      1,
    );
    texture.magFilter = texture.minFilter = LinearFilter;
    texture.needsUpdate = true;
    textures.set(map, texture);
  }
  return texture;
}
