import { formatNumber } from '../../text';
import type { QualityFigures } from './figures';

/** In spacings. It lies between the first and second shells of square, cubic and close-packed lattices. */
export const NEIGHBOUR_REACH = 1.35;

export interface Measure {
  label: string;
  help: string;
  /** Which values are bad: low ones, high ones, or those far from the median. */
  worst: 'low' | 'high' | 'outlying';
  signed?: true;
  whole?: true;
}

const measures = {
  nearest: {
    label: 'Nearest ÷ spacing',
    help: 'The distance to the nearest neighbour, ideally 1. A pair far closer than its spacing makes stencils ill-conditioned.',
    worst: 'low',
  },
  farToNear: {
    label: 'Far-to-near ratio',
    help: 'The farthest over the nearest of 6 neighbours, or 12 in 3D: 1 in a close packing, √2 on a grid.',
    worst: 'high',
  },
  neighbours: {
    label: 'Neighbour count',
    help: `Nodes within ${NEIGHBOUR_REACH} spacings: 6 in a close packing, or 12 in 3D.`,
    worst: 'outlying',
    whole: true,
  },
  density: {
    label: 'Density error',
    help: 'How much denser a neighbourhood is than its spacing asks, against the median of the set.',
    worst: 'outlying',
    signed: true,
  },
  lebesgue: {
    label: 'Lebesgue function',
    help: 'How much interpolation on the present stencils can magnify errors near each node.',
    worst: 'high',
  },
} satisfies Record<string, Measure>;

export type MeasureName = keyof typeof measures;

/** What can be measured at each node. */
export const MEASURES: Readonly<Record<MeasureName, Measure>> = measures;

const FIGURE_LABELS = {
  separation: 'separation q',
  fillDistance: 'fill distance h',
  meshRatio: 'mesh ratio h/q',
  closestPair: 'closest pair ÷ spacing',
  largestHole: 'largest hole ÷ spacing',
  meanFarToNear: 'mean far-to-near ratio',
} as const;

/** The figures as names and text. Without them, the names stand beside an ellipsis. */
export function figureRows(figures: QualityFigures | undefined): [string, string][] {
  return Object.entries(FIGURE_LABELS).map(([key, label]) => [
    label,
    figures ? formatNumber(figures[key as keyof typeof FIGURE_LABELS]) : '…',
  ]);
}
