import type { ComponentProps } from 'react';
import type { Chart, Series } from '../../forms/Chart';

/** Speeds against time, with the exact one dashed. The rush of a young seed is cut off. */
export function speedChart(
  series: readonly Series[],
  exact: number | undefined,
  end: number,
): ComponentProps<typeof Chart>['chart'] {
  const latest = series.map(({ points }) => points.findLast(([, speed]) => speed > 0)?.[1] ?? 0);
  // Round limits keep the axis still while the curves grow.
  const top = Math.ceil(4 * Math.max(2 * (exact ?? 0), 1.3 * Math.max(0.1, ...latest))) / 4;
  const level = (speed: number): Series => ({
    label: series.length === 1 ? 'exact' : 'exact at rest',
    color: 'var(--lab-quiet)',
    style: 'dashed',
    points: [0, end].map((time) => [time, speed]),
  });
  return {
    series: exact === undefined ? series : [...series, level(exact)],
    x: { label: 't', domain: [0, end], ticks: 3 },
    y: { label: null, domain: [0, top], ticks: 4 },
  };
}
