import { Color, DataTexture, LinearFilter, LinearSRGBColorSpace } from 'three';
import { colorAt, type ColorMap } from './color-scales';

export { colorAt, type ColorMap };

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
