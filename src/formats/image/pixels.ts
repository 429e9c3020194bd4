import { convertIndexedToRgb, decode, hasPngSignature } from 'fast-png';
import { InputError } from '../../engine/errors';
import { formatCount } from '../../engine/text';

const MAX_PIXELS = 25_000_000;

/** Rows from the top. Channels are grey or red, green and blue, then perhaps alpha, each from 0 to `full`. */
export interface Pixels {
  width: number;
  height: number;
  channels: number;
  full: number;
  data: ArrayLike<number>;
  /** The one colour that stands for "clear". */
  clear?: ArrayLike<number>;
}

function checkSize(width: number, height: number): void {
  if (width * height > MAX_PIXELS)
    throw new InputError(
      `It has ${formatCount(width * height)} pixels. The limit is ${formatCount(MAX_PIXELS)}.`,
    );
}

function pngPixels(bytes: Uint8Array): Pixels {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  checkSize(view.getUint32(16), view.getUint32(20));
  const image = decode(bytes, { checkCrc: true });
  const { width, height, depth, channels, palette, data, transparency } = image;
  if (palette && channels === 1)
    return { width, height, channels: palette[0].length, full: 255, data: convertIndexedToRgb(image) };
  const full = 2 ** depth - 1;
  if (depth >= 8) return { width, height, channels, full, data, clear: transparency };
  // Several pixels share a byte, and each row starts on a new one.
  const rowBytes = Math.ceil((width * depth) / 8);
  const unpacked = new Uint8Array(width * height).map((_, k) => {
    const bit = (k % width) * depth;
    return (data[Math.floor(k / width) * rowBytes + (bit >> 3)] >> (8 - depth - (bit & 7))) & full;
  });
  return { width, height, channels, full, data: unpacked, clear: transparency };
}

async function browserPixels(bytes: Uint8Array): Promise<Pixels> {
  if (typeof createImageBitmap === 'undefined')
    throw new InputError('It is not a PNG image. Other kinds of image can be read only in the browser.');
  const bitmap = await createImageBitmap(new Blob([bytes.slice()]));
  const { width, height } = bitmap;
  checkSize(width, height);
  const context = new OffscreenCanvas(width, height).getContext('2d');
  if (!context) throw new InputError('This browser cannot decode it. Save it as PNG.');
  context.drawImage(bitmap, 0, 0);
  return { width, height, channels: 4, full: 255, data: context.getImageData(0, 0, width, height).data };
}

export async function pixelsOf(bytes: Uint8Array): Promise<Pixels> {
  try {
    return hasPngSignature(bytes) ? pngPixels(bytes) : await browserPixels(bytes);
  } catch (error) {
    throw error instanceof InputError
      ? error
      : new InputError('It is damaged or cut short, or is not an image.');
  }
}

/** How dark each pixel looks on white paper, from 0 to 1. If all that is visible is white, opacity counts instead. */
export function darknessOf({ width, height, channels, full, data, clear }: Pixels): Float32Array {
  const colours = channels < 3 ? 1 : 3;
  const opacity = new Float32Array(width * height).map((_, k) => {
    if (channels > colours) return data[channels * k + colours] / full;
    for (let c = 0; c < colours; c++) if (clear?.[c] !== data[channels * k + c]) return 1;
    return 0;
  });
  const darkness = opacity.map((alpha, k) => {
    const at = channels * k;
    const luma = colours === 1 ? data[at] : 0.299 * data[at] + 0.587 * data[at + 1] + 0.114 * data[at + 2];
    return alpha * (1 - luma / full);
  });
  return darkness.some((value) => value > 0.05) ? darkness : opacity;
}
