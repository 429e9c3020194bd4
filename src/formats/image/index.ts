import { extent } from '../../engine/arrays';
import { InputError } from '../../engine/errors';
import { formatCount, plural } from '../../engine/text';
import { pathShape } from '../outline/nesting';
import { polyline, signedArea, type Chain } from '../outline/pieces';
import type { Read } from '../reader';
import { darknessOf, pixelsOf } from './pixels';
import { traceRings } from './trace';

/** In pixels. Spots and pinholes smaller than this are noise. */
const SPECK = 4;
const MAX_RINGS = 20_000;

/** One unit is one pixel, with the origin at the lower left. */
export const read: Read = async (bytes, options) => {
  const pixels = await pixelsOf(bytes);
  const { width, height } = pixels;
  const darkness = darknessOf(pixels);
  const [lightest, darkest] = extent(darkness);
  const contrast = darkest - lightest;
  if (!(contrast > 0.05)) throw new InputError('It is all one shade, so it shows no outline.');
  const threshold = (lightest + darkest) / 2;

  // The background is whatever fills most of the image's rim.
  const rim = darkness.filter((_, k) => k < width || k >= darkness.length - width || (k + 1) % width < 2);
  const darkGround = rim.filter((value) => value > threshold).length > rim.length / 2;
  const region =
    options.region === 'dark' || options.region === 'light' ? options.region : darkGround ? 'light' : 'dark';
  const sign = region === 'dark' ? 1 : -1;
  const level = (x: number, y: number): number | undefined =>
    x < 0 || y < 0 || x >= width || y >= height
      ? undefined
      : sign * (darkness[(height - 1 - y) * width + x] - threshold);

  const loops: Chain[] = [];
  let specks = 0;
  for (const ring of traceRings(level, width, height)) {
    if (Math.abs(signedArea(ring)) < SPECK) specks++;
    else loops.push(polyline(ring, true));
    if (loops.length + specks > MAX_RINGS)
      throw new InputError(
        `It has more than ${formatCount(MAX_RINGS)} separate outlines, which is the limit. Use a plain black-and-white picture.`,
      );
  }
  if (loops.length === 0) throw new InputError('It shows only specks of a few pixels.');
  const greys = darkness.reduce((count, value) => count + +(Math.abs(value - threshold) < contrast / 4), 0);
  const warnings = [
    darkGround &&
      options.region === undefined &&
      'Its rim is dark, so the light parts were taken as the domain.',
    greys > 0.2 * darkness.length &&
      'It is not black and white. It was cut halfway between its lightest and darkest shades.',
    specks > 0 && `Ignored ${plural(specks, 'speck')} of less than ${SPECK} pixels.`,
  ].filter((warning) => warning !== false);
  return { shape: pathShape(loops, false), warnings, reading: { region } };
};
