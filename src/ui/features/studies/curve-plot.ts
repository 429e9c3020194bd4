import {
  areaY,
  dot,
  frame,
  line,
  rectY,
  ruleY,
  text,
  type Markish,
  type PlotOptions,
} from '@observablehq/plot';
import { extent, median } from '../../../engine/arrays';
import { abscissaOf, bestOf, curvesOf, orderOf, type Curve, type Dot } from '../../../engine/studies/curves';
import { isError, quantityOf, type Point, type Study } from '../../../engine/studies/study';
import { formatNumber } from '../../../engine/text';
import { pointText, referenceText, settingText } from './captions';
import { keyName, quantityName } from './keys';
import {
  clickable,
  legendOf,
  LINE_HEIGHT,
  scaleFor,
  seriesColor,
  superscript,
  type Handlers,
  type Palette,
} from './plot-parts';

/** How a study is drawn, and what its points do. */
export interface Drawing extends Omit<Handlers<Point>, 'describe'> {
  palette: Palette;
}

export const MARGINS = { marginLeft: 66, marginRight: 14, marginBottom: 38 };

export const dotButtons = (
  study: Study,
  dots: readonly Dot[],
  { point, choose }: Drawing,
): ReturnType<typeof clickable> =>
  clickable(
    dots.map((own) => own.point),
    { describe: (own) => pointText(study, own), point, choose },
  );

/** A dashed line of the nearest whole slope, a little under the curve. */
function guideOf(curve: Curve, color: string): Markish[] {
  const slope = Math.round(orderOf(curve) ?? 0);
  if (slope < 1) return [];
  const [fine, coarse] = extent(curve.dots.map(({ x }) => x));
  const level = 0.4 * median(curve.dots.map(({ x, y }) => y / x ** slope));
  const ends = [fine, coarse].map((x) => [x, level * x ** slope]);
  return [
    line(ends, { stroke: color, strokeWidth: 1, strokeDasharray: '5 4' }),
    text([ends[0]], {
      text: () => `h${superscript(slope)}`,
      fill: color,
      textAnchor: 'end',
      dx: -4,
      fontSize: 13,
    }),
  ];
}

/** Failed runs are marked above the data, in a row for each curve that has any. */
const CROSS_HEIGHT = 13;
const crossRows = (curves: readonly Curve[]): number => curves.filter(({ gaps }) => gaps.length > 0).length;

function curveMarks(study: Study, curves: readonly Curve[], index: number, drawing: Drawing): Markish[] {
  const curve = curves[index];
  const row = crossRows(curves.slice(0, index));
  const { dots, gaps, knots } = curve;
  const color = seriesColor(drawing.palette, index);
  const place = { x: 'x', y: 'y' };
  const spread = (study.seeds ?? 1) > 1;
  const [low, high] = extent(dots.map(({ y }) => y));
  // Where the curves of an ε study coincide, the first still shows round the second.
  const under = study.kind === 'shape' && index === 0;
  const crosses = gaps.filter(({ x }) => Number.isFinite(x));
  const background =
    study.kind === 'seeds'
      ? dots.length > 0 && [
          rectY([0], { y1: low, y2: high, x: null, fill: color, fillOpacity: 0.1 }),
          ruleY([median(dots.map(({ y }) => y))], { stroke: color, strokeDasharray: '5 4' }),
        ]
      : [
          spread ? areaY(knots, { x: 'x', y1: 'low', y2: 'high', fill: color, fillOpacity: 0.15 }) : null,
          line(knots, { ...place, stroke: color, strokeWidth: under ? 3 : 2 }),
        ];
  return [
    background || null,
    dot(dots, {
      ...place,
      r: spread ? 2.2 : under ? 5 : 3.3,
      fill: color,
      stroke: 'transparent',
      strokeWidth: under ? 9 : 5,
      render: dotButtons(study, dots, drawing),
    }),
    text(crosses, {
      x: 'x',
      text: () => '✕',
      frameAnchor: 'top',
      dy: 2 + CROSS_HEIGHT * row,
      fill: color,
      fontSize: 14,
      fontWeight: 700,
      render: dotButtons(study, crosses, drawing),
    }),
  ];
}

function curveName(study: Study, curve: Curve): string {
  const order = study.kind === 'convergence' && isError(quantityOf(study)) ? orderOf(curve) : undefined;
  const ys = curve.dots.map(({ y }) => y);
  const [low, high] = extent(ys).map((end) => formatNumber(end, 4));
  const parts = [
    curve.at !== undefined && settingText(study.vary[1].key, curve.at),
    order !== undefined && `order ${order.toFixed(1)}`,
    study.kind === 'seeds' &&
      ys.length > 0 &&
      `median ${formatNumber(median(ys), 4)}, from ${low} to ${high}`,
  ];
  return parts.filter(Boolean).join(': ');
}

/** The foot of a plot whose errors are against a finer run. */
export const referenceMark = (study: Study, { quiet }: Palette): Markish =>
  text([referenceText(study) ?? ''], {
    frameAnchor: 'bottom-left',
    dx: 4 - MARGINS.marginLeft,
    dy: MARGINS.marginBottom + LINE_HEIGHT - 3,
    fill: quiet,
  });

export const footOf = (study: Study): number => (referenceText(study) ? LINE_HEIGHT : 0);

/** One quantity against the first axis, with a curve for each value of the second. */
export function curvePlot(study: Study, drawing: Drawing, width: number, foot = footOf(study)): PlotOptions {
  const { palette } = drawing;
  const [{ key, values, log = false }, quantity] = [study.vary[0], quantityOf(study)];
  const curves = curvesOf(study);
  const abscissa = abscissaOf(study);
  const all = curves.flatMap(({ dots, gaps }) => [...dots, ...gaps]);
  const best = ['shape', 'size', 'value'].includes(study.kind) ? bestOf(study, curves) : undefined;
  const guided = study.kind === 'convergence' && isError(quantity);
  const ys = all.flatMap(({ y }) => (guided ? [y, 0.3 * y] : y));
  const xs = abscissa ? all.flatMap(({ x }) => (guided ? [x, 0.96 * x] : x)) : values.map(Number);
  const legend = legendOf(
    [
      ...curves
        .map((curve, k) => ({ label: `● ${curveName(study, curve)}`, color: seriesColor(palette, k) }))
        .filter(({ label }) => label.length > 2),
      ...(best ? [{ label: '◯ best', color: palette.ink }] : []),
      ...(crossRows(curves) > 0 ? [{ label: '✕ failed', color: palette.quiet }] : []),
    ],
    width - MARGINS.marginLeft,
  );
  return {
    ...MARGINS,
    marginTop: legend.height,
    marginBottom: MARGINS.marginBottom + foot,
    x: {
      ...scaleFor(xs, log || abscissa !== undefined, width < 350 ? 4 : 7),
      label: abscissa ? quantityName(abscissa) : keyName(key),
      labelAnchor: 'center',
      labelOffset: MARGINS.marginBottom - 4,
    },
    y: {
      ...scaleFor(ys, isError(quantity) || quantity === 'condition', 7),
      insetTop: CROSS_HEIGHT * Math.min(6, crossRows(curves)),
      label: quantityName(quantity),
      labelAnchor: 'center',
    },
    marks: [
      frame({ strokeOpacity: 0.25 }),
      guided ? curves.map((curve, k) => guideOf(curve, seriesColor(palette, k))) : null,
      curves.map((_, k) => curveMarks(study, curves, k, drawing)),
      best &&
        dot([best], { x: 'x', y: 'y', r: 9, stroke: palette.ink, strokeWidth: 2, pointerEvents: 'none' }),
      legend.marks,
      referenceMark(study, palette),
    ],
  };
}

/** The condition number does not depend on how the kernel is evaluated, so the curves of an ε study merge into one. */
export function conditionPlot(study: Study, drawing: Drawing, width: number): PlotOptions {
  const known = (study.points ?? []).filter(({ quantities }) => quantities?.condition !== undefined);
  const merged = study.vary.at(1)?.key === 'method.evaluation';
  const first = (point: Point): Point | undefined =>
    known.find(({ at, seed }) => at[0] === point.at[0] && seed === point.seed);
  const originals = new Map(
    known
      .filter((point) => !merged || first(point) === point)
      .map((point) => [merged ? { ...point, at: point.at.slice(0, 1) } : point, point]),
  );
  const { palette, point, choose } = drawing;
  const options = curvePlot(
    {
      ...study,
      kind: 'value',
      quantity: 'condition',
      vary: study.vary.slice(0, merged ? 1 : 2),
      points: [...originals.keys()],
    },
    {
      palette: merged ? { ...palette, series: [palette.quiet] } : palette,
      point: (own) => point(own && originals.get(own)),
      choose: (own) => choose(originals.get(own) ?? own),
    },
    width,
    footOf(study),
  );
  const limit = 1 / Number.EPSILON;
  const beyond = known.some(({ quantities }) => Number(quantities?.condition) > limit) ? [limit] : [];
  const wall = [
    ruleY(beyond, { stroke: palette.alarm, strokeDasharray: '4 3' }),
    text(beyond, {
      y: Number,
      text: () => 'limit of doubles',
      frameAnchor: 'right',
      dx: -4,
      dy: -8,
      fill: palette.alarm,
    }),
  ];
  return {
    ...options,
    y: { ...options.y, label: 'condition of an inner stencil' },
    marks: [wall, ...(options.marks ?? [])],
  };
}
