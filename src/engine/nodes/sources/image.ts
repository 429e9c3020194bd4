import { deflateSync, inflateSync } from 'fflate';
import { fromBase64, toBase64 } from '../../base64';
import { InputError } from '../../errors';
import type { Domain } from '../../geometry/domain';
import { centerOf } from '../../geometry/vector';
import type { Source } from '../spacing';
import type { SpacingImage } from '../spacing-options';

/** Packs brightness, from 0 for black to 255 for white, given row by row from the top left. */
export function packImage(width: number, height: number, brightness: Uint8Array): SpacingImage {
  return { width, height, gray: toBase64(deflateSync(brightness, { level: 9 })) };
}

/** Packs red, green, blue and alpha bytes, laid over white. 64 shades are enough, and halve the size. */
export function packColorImage(width: number, height: number, rgba: ArrayLike<number>): SpacingImage {
  const brightness = new Uint8Array(width * height).map((_, k) => {
    const luma = 0.2126 * rgba[4 * k] + 0.7152 * rgba[4 * k + 1] + 0.0722 * rgba[4 * k + 2];
    const overWhite = 1 - ((1 - luma / 255) * rgba[4 * k + 3]) / 255;
    return Math.round((Math.round(63 * overWhite) * 255) / 63);
  });
  return packImage(width, height, brightness);
}

export function unpackImage({ width, height, gray }: SpacingImage): Uint8Array {
  const packed = fromBase64(gray);
  try {
    // One byte to spare shows up data that is too long, without inflating all of it.
    const brightness = packed && inflateSync(packed, { out: new Uint8Array(width * height + 1) });
    if (brightness?.length === width * height) return brightness;
  } catch {
    // Data that does not inflate is refused like data of the wrong length.
  }
  throw new InputError(`The spacing image is damaged: it does not hold ${width} × ${height} pixels.`, {
    path: 'nodes.image.gray',
    remedy: { label: 'Remove the image', set: { 'nodes.image': undefined } },
  });
}

/**
 * The factor that makes the node density follow an image's darkness (Zamolo 2019, eq. 2.22): 1 on white, and
 * 1/contrast on black. The image is centred in the domain's x and y bounds, as large as fits, on white.
 */
export function imageSource(image: SpacingImage, contrast: number, { bounds, dimension }: Domain): Source {
  const { width, height } = image;
  const brightness = unpackImage(image);
  const [centerX, centerY] = centerOf(bounds);
  const pixel = Math.min((bounds.max[0] - bounds.min[0]) / width, (bounds.max[1] - bounds.min[1]) / height);
  const blackDensity = contrast ** dimension;
  return {
    foci: [],
    at(x, y) {
      const [right, down] = [(x - centerX) / pixel, (centerY - y) / pixel];
      if (Math.abs(right) > width / 2 + 0.01 || Math.abs(down) > height / 2 + 0.01) return 1;
      const u = Math.min(width - 1, Math.max(0, right + (width - 1) / 2));
      const v = Math.min(height - 1, Math.max(0, down + (height - 1) / 2));
      const [left, top] = [Math.floor(u), Math.floor(v)];
      const inRow = (row: number): number =>
        (1 - u + left) * brightness[row * width + left] + (u - left) * brightness[row * width + Math.ceil(u)];
      const darkness = 1 - ((1 - v + top) * inRow(top) + (v - top) * inRow(Math.ceil(v))) / 255;
      return (1 + (blackDensity - 1) * darkness) ** (-1 / dimension);
    },
  };
}
