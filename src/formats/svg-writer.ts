/** A vector drawing of 2D nodes within their outline, plain or coloured by a field. */
import { extent } from '../engine/arrays';
import { InputError } from '../engine/errors';
import { boundsOf } from '../engine/geometry/vector';
import { INTERIOR } from '../engine/nodes/node-set';
import { barTicks, colorAt, colorStops, scaleOf, type ColorScale } from '../viewer/color-scales';
import { circle, INK, label, pixels, SVG_END, svgStart } from './svg-parts';
import { nodeLines, type Write } from './writers';

const [SIDE, MARGIN] = [800, 20];
const BAR = { width: 280, room: 50 };
const BOUNDARY = '#4263eb';

function colorBar(scale: ColorScale, name: string, left: number, top: number): string {
  const stops = colorStops(scale.map).map(
    (color, k, all) => `<stop offset="${(k / (all.length - 1)).toFixed(4)}" stop-color="${color}"/>`,
  );
  return [
    `<linearGradient id="colors">${stops.join('')}</linearGradient>\n`,
    `<rect x="${pixels(left)}" y="${pixels(top)}" width="${BAR.width}" height="12" fill="url(#colors)"/>\n`,
    label(left - 12, top + 11, name, 'end'),
    ...barTicks(scale, BAR.width).map(({ text, share }) => label(left + share * BAR.width, top + 27, text)),
  ].join('');
}

export const write: Write = function* ({ nodes, drawing }) {
  const { positions, spacing, part, dimension } = nodes;
  if (dimension !== 2) throw new InputError('SVG shows nodes in 2D only. For 3D, use .vtk.');
  const { field, map = 'viridis', domain } = drawing ?? {};
  const { min, max } = domain?.bounds ?? boundsOf(positions);
  const zoom = SIDE / Math.max(max[0] - min[0], max[1] - min[1]);
  const width = Math.max(zoom * (max[0] - min[0]) + 2 * MARGIN, field ? 2 * BAR.width : 0);
  const height = zoom * (max[1] - min[1]) + 2 * MARGIN;
  const across = (x: number): number => width / 2 + zoom * (x - (min[0] + max[0]) / 2);
  const down = (y: number): number => MARGIN + zoom * (max[1] - y);
  yield svgStart(width, height + (field ? BAR.room : 0));

  const corners = domain?.facets.corners ?? [];
  const end = (k: number): string => `${pixels(across(corners[k]))} ${pixels(down(corners[k + 1]))}`;
  yield `<path id="outline" fill="none" stroke="${INK}" stroke-linecap="round" d="`;
  yield* nodeLines({ count: corners.length / 6 }, (k) => `M${end(6 * k)}L${end(6 * k + 3)}`);
  yield '"/>\n<g id="nodes">\n';

  const scale = field && scaleOf(extent(field.values), field.signed, map);
  const colorOf = (i: number): string | undefined => {
    if (!field || !scale) return part[i] === INTERIOR ? undefined : BOUNDARY;
    const [low, high] = scale.range;
    return colorAt(scale.map, (field.values[i] - low) / (high - low));
  };
  const radius = (i: number): number =>
    Math.max(0.1, Math.min(MARGIN, (field ? 0.45 : 0.2) * zoom * spacing[i]));
  yield* nodeLines(nodes, (i) =>
    circle(across(positions[3 * i]), down(positions[3 * i + 1]), radius(i), colorOf(i)),
  );
  yield '</g>\n';
  if (field && scale) yield colorBar(scale, field.label, (width - BAR.width) / 2, height + 8);
  yield SVG_END;
};
