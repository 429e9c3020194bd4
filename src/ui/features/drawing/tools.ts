import {
  IconBlob,
  IconCircle,
  IconOvalVertical,
  IconPolygon,
  IconRectangle,
  IconScribble,
  type Icon,
} from '@tabler/icons-react';
import type { Shape } from '../../../engine/experiment';
import type { Vec2 } from '../../../engine/geometry/vector';
import { tidy } from './handles';

export interface DrawingTool {
  /** Also the stem of the names of its shapes. */
  id: string;
  label: string;
  key: string;
  icon: Icon;
  /** One drag from point to point, a click for each point, or one stroke. */
  gesture: 'drag' | 'clicks' | 'stroke';
  hint: string;
  /** Points that make a shape of size 1 round the origin, for one that is placed and not drawn. */
  sample: readonly Vec2[];
  /** Undefined if the points enclose nothing. */
  shape(points: readonly Vec2[]): Shape | undefined;
}

const through = (type: string) => (points: readonly Vec2[]) =>
  points.length < 3 ? undefined : { type, points };
const CLICKS = 'Click each point, and then the first again.';
const PENTAGON: readonly Vec2[] = [
  [-0.6, -0.8],
  [0.6, -0.8],
  [1, 0.2],
  [0, 1],
  [-1, 0.2],
];

export const DRAWING_TOOLS: readonly DrawingTool[] = [
  {
    id: 'polygon',
    label: 'Polygon',
    key: 'P',
    icon: IconPolygon,
    gesture: 'clicks',
    hint: CLICKS,
    sample: PENTAGON,
    shape: through('polygon'),
  },
  {
    id: 'rectangle',
    label: 'Rectangle',
    key: 'R',
    icon: IconRectangle,
    gesture: 'drag',
    hint: 'Drag from corner to corner.',
    sample: [
      [-1, -0.6],
      [1, 0.6],
    ],
    shape: ([[x0, y0], [x1, y1]]) =>
      x0 === x1 || y0 === y1
        ? undefined
        : {
            type: 'box',
            min: [Math.min(x0, x1), Math.min(y0, y1)],
            max: [Math.max(x0, x1), Math.max(y0, y1)],
          },
  },
  {
    id: 'circle',
    label: 'Circle',
    key: 'C',
    icon: IconCircle,
    gesture: 'drag',
    hint: 'Drag from the centre to the rim.',
    sample: [
      [0, 0],
      [1, 0],
    ],
    shape: ([[x0, y0], [x1, y1]]) =>
      x0 === x1 && y0 === y1
        ? undefined
        : { type: 'ball', center: [x0, y0], radius: tidy(Math.hypot(x1 - x0, y1 - y0)) },
  },
  {
    id: 'ellipse',
    label: 'Ellipse',
    key: 'E',
    icon: IconOvalVertical,
    gesture: 'drag',
    hint: 'Drag from the centre to a corner of its box.',
    sample: [
      [0, 0],
      [1, 0.6],
    ],
    shape: ([[x0, y0], [x1, y1]]) =>
      x0 === x1 || y0 === y1
        ? undefined
        : { type: 'ellipse', center: [x0, y0], radii: [tidy(Math.abs(x1 - x0)), tidy(Math.abs(y1 - y0))] },
  },
  {
    id: 'spline',
    label: 'Smooth curve',
    key: 'S',
    icon: IconBlob,
    gesture: 'clicks',
    hint: CLICKS,
    sample: PENTAGON,
    shape: through('spline'),
  },
  {
    id: 'freehand',
    label: 'Freehand',
    key: 'F',
    icon: IconScribble,
    gesture: 'stroke',
    hint: 'Draw an outline in one stroke.',
    sample: PENTAGON,
    shape: through('spline'),
  },
];

/** Curves to start from, of about the given size round the given point. Their formulas are then typed. */
export const FORMULA_CURVES: Readonly<Record<string, (center: Vec2, size: number) => Shape>> = {
  'Parametric curve': (translate, scale) => ({
    type: 'parametric',
    x: 'cos(t) + 0.35cos(2t)',
    y: '0.8sin(t)',
    translate,
    scale,
  }),
  'Polar curve': (translate, scale) => ({ type: 'polar', radius: '1 + 0.2cos(5theta)', translate, scale }),
  'Implicit curve': (translate, scale) => ({
    type: 'implicit',
    expression: 'x^4 + y^4 - x^2 - 0.1',
    min: [-2, -2],
    max: [2, 2],
    translate,
    scale,
  }),
};
