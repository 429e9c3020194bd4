import type { Element } from '@xmldom/xmldom';
import { InputError } from '../../engine/errors';
import { Transform } from '../../engine/geometry/transform';
import type { Vec2 } from '../../engine/geometry/vector';
import { quote } from '../../engine/text';
import { affine, rotation, translation } from '../outline/pieces';
import { attribute } from './document';

const NUMBER = /[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?/gi;

/** User units per unit of length (CSS Values 3, section 6.2), with a font size of 16. */
const UNITS = new Map(
  Object.entries({
    '': 1,
    px: 1,
    in: 96,
    cm: 96 / 2.54,
    mm: 96 / 25.4,
    pt: 96 / 72,
    pc: 16,
    em: 16,
    rem: 16,
    ex: 8,
  }),
);

export const numbersIn = (text: string): number[] => (text.match(NUMBER) ?? []).map(Number);

/** A length in user units. A percentage is of `whole`. */
export function lengthOf(text: string, whole: number): number | undefined {
  const [value] = numbersIn(text);
  if (value === undefined) return undefined;
  const unit = text.replace(NUMBER, '').trim().toLowerCase();
  const factor = unit === '%' ? whole / 100 : UNITS.get(unit);
  if (factor === undefined)
    throw new InputError(`The length ${quote(text)} is not a number with a known unit.`);
  return value * factor;
}

function step(name: string, [a = 0, b, c, d, e, f]: number[]): Transform | undefined {
  const slope = Math.tan((a * Math.PI) / 180);
  if (name === 'matrix' && f !== undefined) return affine(a, b, c, d, e, f);
  if (name === 'translate' || name === 'translateX') return translation(a, b ?? 0);
  if (name === 'translateY') return translation(0, a);
  if (name === 'scale') return affine(a, 0, 0, b ?? a);
  if (name === 'rotate')
    return translation(b ?? 0, c ?? 0)
      .after(rotation(a))
      .after(translation(-(b ?? 0), -(c ?? 0)));
  if (name === 'skewX') return affine(1, 0, slope, 1);
  return name === 'skewY' ? affine(1, slope, 0, 1) : undefined;
}

export function parseTransform(text = ''): Transform {
  return text
    .split(')')
    .slice(0, -1)
    .reduce((outer, call) => {
      const [name, values = ''] = call.split('(');
      const inner = step(name.replace(',', '').trim(), numbersIn(values));
      if (!inner) throw new InputError(`The transform ${quote(text)} cannot be read.`);
      return outer.after(inner);
    }, Transform.IDENTITY);
}

/** x, y, width and height, if the element has a usable `viewBox`. */
export function viewBoxOf(element: Element): number[] | undefined {
  const box = numbersIn(attribute(element, 'viewBox'));
  return box.length === 4 && box[2] > 0 && box[3] > 0 ? box : undefined;
}

/** The map from the view box of a `symbol` or an inner `svg` into its viewport (SVG 2, section 8.2). */
export function viewportTransform(element: Element, [width, height]: Vec2): Transform {
  const box = viewBoxOf(element);
  if (!box) return Transform.IDENTITY;
  const aspect = attribute(element, 'preserveAspectRatio');
  const fits = [width / box[2], height / box[3]];
  const uniform = aspect.includes('slice') ? Math.max(...fits) : Math.min(...fits);
  const [sx, sy] = aspect.includes('none') ? fits : [uniform, uniform];
  const [alongX, alongY] = ['x', 'Y'].map((axis) =>
    aspect.includes(`${axis}Min`) ? 0 : aspect.includes(`${axis}Max`) ? 1 : 0.5,
  );
  return affine(
    sx,
    0,
    0,
    sy,
    alongX * (width - sx * box[2]) - sx * box[0],
    alongY * (height - sy * box[3]) - sy * box[1],
  );
}
