import { Group, NativeSelect, Progress, Stack, Text } from '@mantine/core';
import { useThrottledValue } from '@mantine/hooks';
import { useCallback, useMemo, useRef, useState, type ReactNode } from 'react';
import { bestOf, curvesOf } from '../../../engine/studies/curves';
import { quantityOf, runCount, type Point, type Study } from '../../../engine/studies/study';
import { plural } from '../../../engine/text';
import { PlotBox } from '../../forms/PlotBox';
import { useDark } from '../../viewport/hooks';
import { pointText } from './captions';
import { conditionPlot, curvePlot, type Drawing } from './curve-plot';
import { Exports, type Rows } from './Exports';
import { quantityName } from './keys';
import { mapPlot } from './map-plot';
import { paletteOf } from './plot-parts';
import { loadRun } from './running';

/** Quick runs come faster than a plot can be drawn. */
const REFRESH_MS = 120;

const namesIn = ({ points = [] }: Study): string[] => [
  ...new Set(points.flatMap(({ quantities = {} }) => Object.keys(quantities))),
];

/** In the order of the axes, and not that in which the runs happened to end. */
function tableOf(study: Study): Rows {
  const { vary, points = [] } = study;
  const names = namesIn(study);
  const rank = ({ at }: Point): number =>
    vary.reduceRight((sum, { values }, k) => sum * values.length + values.indexOf(at[k]), 0);
  return [
    [...vary.map(({ key }) => key), 'seed', ...names, 'referenceNodes', 'failure', 'warnings'],
    ...points
      .toSorted((a, b) => rank(a) - rank(b) || (a.seed ?? 0) - (b.seed ?? 0))
      .map(({ at, seed, quantities, reference, failure, warnings }) => [
        ...at,
        seed,
        ...names.map((name) => quantities?.[name]),
        reference,
        failure,
        warnings?.join(' '),
      ]),
  ];
}

function verdictOf(study: Study, running: boolean): string {
  const { points = [] } = study;
  if (points.length === 0) return running ? '' : 'Run the study to see its points.';
  const curves = curvesOf(study);
  if (curves.every(({ dots }) => dots.length === 0))
    return points.find(({ failure }) => failure)?.failure ?? 'Run the study again to measure this.';
  const best = bestOf(study, curves);
  return `${best ? `Best: ${pointText(study, best.point)}. ` : ''}Click a point to load its run.`;
}

interface Props {
  study: Study;
  running: boolean;
  /** Why the points may not be those of the scene or the form. */
  doubt?: string;
  /** What the scene's run measures. */
  offered: readonly string[];
  onQuantity(name: string): void;
}

export function StudyPlots({ study: latest, running, doubt, offered, onQuantity }: Props): ReactNode {
  const throttled = useThrottledValue(latest, REFRESH_MS);
  const study = running ? throttled : latest;
  const dark = useDark();
  const plots = useRef<HTMLDivElement>(null);
  const [pointed, setPointed] = useState<Point>();
  const drawing = useMemo(
    (): Drawing => ({
      palette: paletteOf(dark),
      point: setPointed,
      choose: (point) => loadRun(study, point),
    }),
    [dark, study],
  );
  const main = useCallback(
    (width: number) => (study.kind === 'map' ? mapPlot : curvePlot)(study, drawing, width),
    [study, drawing],
  );
  const condition = useCallback((width: number) => conditionPlot(study, drawing, width), [study, drawing]);

  const { points = [] } = study;
  const quantity = quantityOf(study);
  const names = new Set([
    'maxError',
    'rmsError',
    ...offered,
    'condition',
    'seconds',
    ...namesIn(study),
    quantity,
  ]);
  const total = runCount(study);
  const failed = points.filter(({ failure }) => failure !== undefined).length;
  const count = points.length < total ? `${points.length} of ${total} runs` : plural(total, 'run');
  const near = pointed && points.includes(pointed) ? pointed : undefined;
  const caption = near
    ? [pointText(study, near), ...(near.warnings ?? []).slice(0, 1)].join('. ')
    : verdictOf(study, running);
  return (
    <Stack flex="1 1 380px" miw={0} mih={290} gap={4}>
      <Group gap="xs" wrap="nowrap">
        <NativeSelect
          size="xs"
          flex="none"
          aria-label="Plotted quantity"
          data={[...names].map((value) => ({ value, label: quantityName(value) }))}
          value={quantity}
          onChange={({ currentTarget }) => onQuantity(currentTarget.value)}
        />
        <Text size="xs" c="dimmed" flex="none" data-testid="study-status" data-running={running}>
          {count}
          {failed > 0 && `, ${failed} failed`}
        </Text>
        {running ? (
          <Progress
            flex={1}
            size="sm"
            animated
            aria-label="Runs done"
            value={Math.max(2, (100 * points.length) / total)}
          />
        ) : (
          <Text flex={1} size="xs" fw={600} lh={1.2} role="status">
            {doubt}
          </Text>
        )}
        <Exports
          name={`study-${study.kind}`}
          rows={points.length > 0 ? () => tableOf(study) : undefined}
          plots={plots}
        />
      </Group>
      <Group ref={plots} flex={1} gap={0} align="stretch" wrap="nowrap">
        <PlotBox label={quantityName(quantity)} options={main} flex={3} />
        {study.kind === 'shape' && quantity !== 'condition' && (
          <PlotBox label="condition number" options={condition} flex={2} />
        )}
      </Group>
      <Text size="xs" h={32} lh="16px" lineClamp={2} data-testid="study-caption">
        {caption}
      </Text>
    </Stack>
  );
}
