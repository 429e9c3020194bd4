import { InputError } from '../../src/engine/errors';
import { packColorImage } from '../../src/engine/nodes/sources/image';
import type { SpacingImage } from '../../src/engine/nodes/spacing-options';
import type { QueryContext } from '../../src/engine/session/session';
import { quote } from '../../src/engine/text';
import { MAX_FILE_BYTES } from '../../src/formats/reader';

/** In pixels. It is about the detail that 100,000 dots can show, and keeps a scene small enough for a link. */
const LONGEST_SIDE = 256;

/** A picture file, shrunk and packed for a scene. */
export default async function spacingImage(_: QueryContext, file: File): Promise<SpacingImage> {
  if (file.size > MAX_FILE_BYTES)
    throw new InputError(`${quote(file.name)} is larger than the limit of ${MAX_FILE_BYTES / 1e6} MB.`);
  const bitmap = await createImageBitmap(file).catch(() => {
    throw new InputError(`${quote(file.name)} cannot be read as a picture. Use PNG, JPEG, WebP or GIF.`);
  });
  const scale = Math.min(1, LONGEST_SIDE / Math.max(bitmap.width, bitmap.height));
  const [width, height] = [bitmap.width, bitmap.height].map((side) => Math.max(1, Math.round(scale * side)));
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!context) throw new InputError('This browser cannot read the pixels of a picture.');
  context.imageSmoothingQuality = 'high';
  context.drawImage(bitmap, 0, 0, width, height);
  bitmap.close();
  return packColorImage(width, height, context.getImageData(0, 0, width, height).data);
}
