import { InputError } from '../../engine/errors';
import type { Shape } from '../../engine/experiment';
import { diagonalOf, distance, type Bounds } from '../../engine/geometry/vector';
import { plural } from '../../engine/text';
import { decodeText } from '../decode';
import { chainFragments } from '../outline/chaining';
import { pathShape, unionOf } from '../outline/nesting';
import { Ignored, importOutline } from '../outline/outline-import';
import { affine, boundsOfChains, endsOf, hasArea, pointsOf, signedArea, type Chain } from '../outline/pieces';
import type { Read } from '../reader';
import { lengthOf, viewBoxOf } from './coordinates';
import { attribute, parseSvg } from './document';
import { paintedIn, type Painted } from './paint';
import { toneOf } from './style';

/** Each change between painting and erasing nests the shape tree deeper. */
const MOST_COATS = 48;

function holds(outer: Bounds, inner: Bounds): boolean {
  const slack = 1e-3 * diagonalOf(outer);
  return [0, 1].every((k) => inner.min[k] > outer.min[k] - slack && inner.max[k] < outer.max[k] + slack);
}

/** Whether it is an upright rectangle round the given chains. */
function frames({ chains }: Painted, others: readonly Chain[]): boolean {
  if (chains.length !== 1) return false;
  const bounds = boundsOfChains(chains);
  const full = (bounds.max[0] - bounds.min[0]) * (bounds.max[1] - bounds.min[1]);
  return Math.abs(signedArea(pointsOf(chains[0]))) > 0.9999 * full && holds(bounds, boundsOfChains(others));
}

const cutting = ({ chains, clips }: Painted): Painted[][] =>
  clips.filter((clip) => !clip.some((window) => frames(window, chains)));

function fillShape(painted: Painted): Shape {
  const own = pathShape(painted.chains, painted.style['fill-rule'] === 'evenodd');
  const windows = cutting(painted).map((clip) =>
    unionOf(clip.map(({ chains, style }) => pathShape(chains, style['clip-rule'] === 'evenodd'))),
  );
  return windows.length > 0 ? { type: 'intersection', shapes: [own, ...windows] } : own;
}

/** Paints the fills in order. Those that are not `kept` erase what lies under them. */
function composite(fills: readonly Painted[], kept: (fill: Painted) => boolean): Shape[] {
  const coats: { keep: boolean; shapes: Shape[] }[] = [];
  for (const fill of fills) {
    const keep = kept(fill);
    if (keep !== (coats.at(-1)?.keep ?? false)) coats.push({ keep, shapes: [] });
    coats.at(-1)?.shapes.push(fillShape(fill));
  }
  if (coats.length > MOST_COATS)
    throw new InputError(
      `It changes between dark and light paint more than ${MOST_COATS} times. Read all of it instead.`,
    );
  return coats.reduce<Shape[]>(
    (under, { keep, shapes }) =>
      keep ? [...under, ...shapes] : [{ type: 'difference', shapes: [unionOf(under), ...shapes] }],
    [],
  );
}

/** The drawing's elements with y upwards. The page, where there is one, keeps its place. */
function readDrawing(text: string, ignored: Ignored): { painted: Painted[]; page?: Bounds } {
  const document = parseSvg(text);
  const size = ['width', 'height'].map((name) => lengthOf(attribute(document.root, name), 0) ?? 0);
  const [x, y, width, height] = viewBoxOf(document.root) ?? [0, 0, ...size];
  const painted = paintedIn(
    document,
    affine(1, 0, 0, -1, 0, 2 * y + height),
    [width || 100, height || 100],
    ignored,
  );
  return {
    painted,
    page: width > 0 && height > 0 ? { min: [x, y, 0], max: [x + width, y + height, 0] } : undefined,
  };
}

export const read: Read = (bytes, options) => {
  const ignored = new Ignored();
  const { painted, page } = readDrawing(decodeText(bytes), ignored);
  const fills: Painted[] = [];
  const strokes: Chain[] = [];
  for (const element of painted) {
    const filled = toneOf(element.style, 'fill') ? element.chains.filter(hasArea) : [];
    if (filled.length > 0) fills.push({ ...element, chains: filled });
    if (!toneOf(element.style, 'stroke')) continue;
    // An open fragment is filled by default, yet may be meant as part of a longer outline.
    const lines = element.chains.filter((chain) => filled.length === 0 || distance(...endsOf(chain)) > 0);
    for (const chain of lines) strokes.push(chain);
    if (filled.length === 0 && cutting(element).length > 0) ignored.add('clip path on a stroke');
  }

  const isLight = ({ style }: Painted): boolean => toneOf(style, 'fill') === 'light';
  const rest = [...fills.slice(1).flatMap(({ chains }) => chains), ...strokes];
  if (
    options.region !== 'light' &&
    fills.length > 0 &&
    rest.length > 0 &&
    isLight(fills[0]) &&
    !toneOf(fills[0].style, 'stroke') &&
    frames(fills[0], rest)
  ) {
    fills.shift();
    ignored.add('white background');
  }
  const light = fills.filter(isLight).length;
  const twoTone = light > 0 && light < fills.length;
  const region = twoTone ? (options.region ?? 'all') : 'all';
  const shapes = composite(fills, (fill) => region === 'all' || isLight(fill) === (region === 'light'));

  const warnings = ignored.warnings();
  if (twoTone && options.region === undefined)
    warnings.push(
      `The domain includes ${plural(light, 'white shape')}. Choose the region "dark" to cut white out, or "light" to keep only white.`,
    );
  if (
    page &&
    !holds(
      page,
      boundsOfChains([...fills.flatMap((fill) => (cutting(fill).length > 0 ? [] : fill.chains)), ...strokes]),
    )
  )
    warnings.push('The drawing reaches beyond its page. All of it was read.');

  const chained = chainFragments(strokes);
  if (shapes.length === 0) return importOutline(chained, options, warnings);
  const reading = twoTone ? { region } : undefined;
  if (chained.loops.length === 0) {
    const lines = chained.open.filter((chain) => !hasArea(chain)).length;
    return {
      shape: unionOf(shapes),
      warnings: [...warnings, ...(lines > 0 ? [`Ignored ${plural(lines, 'open line')}.`] : [])],
      reading,
    };
  }
  const drawn = importOutline(chained, options, warnings);
  return { ...drawn, shape: unionOf([...shapes, drawn.shape]), reading };
};
