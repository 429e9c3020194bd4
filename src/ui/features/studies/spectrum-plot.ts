import { contour, dot, frame, line, ruleX, ruleY, type Markish, type PlotOptions } from '@observablehq/plot';
import type { Pseudospectrum, Window } from '../../../engine/studies/pseudospectrum';
import type { Eigenvalue, SpectrumView } from '../../../engine/studies/spectrum-view';
import { formatNumber } from '../../../engine/text';
import { clickable, legendOf, scaleFor, type Handlers, type Palette } from './plot-parts';

export type Zoom = 'all' | 'near' | 'region';

/** How many eigenvalues the view near zero holds. */
const NEAR = { full: 40, extreme: 12 };

export const modulus = ({ real, imaginary }: Eigenvalue): number => Math.hypot(real, imaginary);

export function eigenvalueText({ real, imaginary }: Eigenvalue): string {
  const across =
    imaginary === 0 ? '' : ` ${imaginary < 0 ? '−' : '+'} ${formatNumber(Math.abs(imaginary), 4)}i`;
  return `λ = ${formatNumber(real, 5)}${across}`;
}

/** The points that the frame must hold. */
function framed(
  { eigenvalues, stepping, size, limit }: SpectrumView,
  zoom: Zoom,
): (readonly [number, number])[] {
  const count = zoom === 'near' ? NEAR[size <= limit ? 'full' : 'extreme'] : Infinity;
  const values = eigenvalues.toSorted((a, b) => modulus(a) - modulus(b)).slice(0, count);
  const points = values.map(({ real, imaginary }) => [real, imaginary] as const);
  return [[0, 0], ...points, ...(zoom === 'region' ? (stepping?.outline ?? []) : [])];
}

/** A square about the eigenvalues in the frame, which reaches a little to the right of 0. */
export function windowOf(view: SpectrumView, zoom: Zoom): Window {
  const points = framed(view, zoom);
  const reach = Math.max(...points.map((point) => Math.hypot(...point)));
  const reals = points.map(([real]) => real);
  return {
    real: [Math.min(...reals) - 0.1 * reach, Math.max(...reals) + 0.15 * reach],
    reach: Math.max(0.4 * reach, ...points.map(([, imaginary]) => 1.2 * imaginary)),
  };
}

/**
 * The exponents of ε: four whole numbers, down from the highest that bounds less than the whole window. An ε
 * that is not small beside the eigenvalues would draw a disc round any spectrum.
 */
function levelsOf({ values }: Pseudospectrum, { eigenvalues }: SpectrumView): number[] {
  const small = Math.log10(Math.max(...eigenvalues.map(modulus)) / 3);
  const highest = Math.floor(Math.min(Math.max(...values) - 0.2, small));
  return [3, 2, 1, 0].map((step) => highest - step);
}

function pseudospectrumMark(pseudo: Pseudospectrum, levels: readonly number[], fill: string): Markish {
  const { values, columns, rows, real, reach } = pseudo;
  // The contours enclose what lies above a threshold, so the sign is turned.
  return contour(
    Array.from(values, (value) => -value),
    {
      ...{ width: columns, height: rows, x1: real[0], x2: real[1], y1: -reach, y2: reach },
      thresholds: levels.map((level) => -level).reverse(),
      ...{ fill, fillOpacity: 0.2, clip: true },
    },
  );
}

export function spectrumPlot(
  view: SpectrumView,
  {
    zoom,
    chosen,
    palette,
    pseudo,
  }: { zoom: Zoom; chosen?: Eigenvalue; palette: Palette; pseudo?: Pseudospectrum },
  handlers: Omit<Handlers<Eigenvalue>, 'describe'>,
  width: number,
): PlotOptions {
  const { eigenvalues, stepping } = view;
  const points = pseudo
    ? pseudo.real.map((x, k) => [x, (2 * k - 1) * pseudo.reach] as const)
    : framed(view, zoom);
  const reach = Math.max(...points.map((point) => Math.hypot(...point)));
  // A spectrum that is real or imaginary but for noise is drawn as such.
  const [x, y] = [0, 1].map((axis) =>
    scaleFor([...points.map((point) => point[axis]), 0.03 * reach, -0.03 * reach], false),
  );
  const within = (value: number, { domain }: typeof x): boolean => value >= domain[0] && value <= domain[1];
  const shown = eigenvalues.filter(({ real, imaginary }) => within(real, x) && within(imaginary, y));
  const [stable, second, green] = palette.series;
  const levels = pseudo ? levelsOf(pseudo, view) : [];
  const powers = levels.map((level) => formatNumber(10 ** level)).reverse();
  const legend = legendOf(
    [
      { label: '● eigenvalue', color: stable },
      ...(eigenvalues.some(({ grows }) => grows) ? [{ label: '● growing mode', color: palette.alarm }] : []),
      ...(pseudo ? [{ label: `■ ε = ${powers.join(', ')}, pale to deep`, color: second }] : []),
      ...(stepping ? [{ label: `■ where ${stepping.scheme} is stable`, color: green }] : []),
    ],
    width,
  );
  const shade = { fill: green, fillOpacity: 0.13 };
  const place = { x: 'real', y: 'imaginary' };
  return {
    marginLeft: 66,
    marginRight: 24,
    marginBottom: 38,
    marginTop: legend.height,
    x: { ...x, label: 'Re λ', labelAnchor: 'center' },
    y: { ...y, label: 'Im λ', labelAnchor: 'center' },
    color: { type: 'identity' },
    marks: [
      stepping && !stepping.stableInside ? frame(shade) : null,
      stepping &&
        line(stepping.outline, {
          ...(stepping.stableInside ? shade : { fill: palette.paper }),
          stroke: green,
          clip: true,
        }),
      pseudo && pseudospectrumMark(pseudo, levels, second),
      frame({ strokeOpacity: 0.25 }),
      ruleX([0], { strokeOpacity: 0.4 }),
      ruleY([0], { strokeOpacity: 0.4 }),
      dot(shown, {
        ...place,
        r: shown.length > 100 ? 2.2 : 3.5,
        fill: ({ grows }: Eigenvalue) => (grows ? palette.alarm : stable),
        stroke: 'transparent',
        strokeWidth: 4,
        render: clickable(shown, { ...handlers, describe: eigenvalueText }),
      }),
      dot(
        shown.filter((value) => value === chosen),
        { ...place, r: 8, stroke: palette.ink, strokeWidth: 2, pointerEvents: 'none' },
      ),
      legend.marks,
    ],
  };
}
