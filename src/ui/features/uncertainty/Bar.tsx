import { Button, Group, Progress, Slider, Text } from '@mantine/core';
import { IconChartHistogram, IconLayoutColumns, IconX } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { formatCount, formatNumber, plural } from '../../../engine/text';
import type { Variable } from '../../../engine/uncertainty/inputs';
import { Bar } from '../../forms/Bar';
import { DrawerButton } from '../../forms/ToggleButton';
import { IconButton } from '../../shell/IconButton';
import { isOutOfDate, useLab } from '../../state/lab';
import { ALLOWED } from '../../state/layout';
import { openDrawer } from '../../state/ui';
import { sample, stopSampling, useSampling } from './sampling';
import { useSurrogate } from './state';

/** A normal variable is beyond this in fewer than three cases of a thousand. */
const REACH = 3;

function Sliders({ variables }: { variables: readonly Variable[] }): ReactNode {
  const { xi } = useSurrogate();
  const all = variables.map((_, k) => xi?.[k] ?? 0);
  return (
    <Group gap="0 12px" flex={1} miw={150} justify="end">
      {variables.map(({ label, value = 0, deviation }, k) => (
        <div key={k} style={{ flex: '1 1 130px', maxWidth: 220, minWidth: 0 }}>
          <Text fz={11} lh={1.3} c="dimmed" truncate>
            {label} = {formatNumber(value + deviation * all[k], 3)}, ξ = {formatNumber(all[k])}
          </Text>
          <Slider
            thumbLabel={`ξ of ${label}`}
            label={null}
            min={-REACH}
            max={REACH}
            step={0.05}
            value={all[k]}
            onChange={(next) => useSurrogate.setState({ xi: all.with(k, next) })}
          />
        </div>
      ))}
    </Group>
  );
}

function Statistics(): ReactNode {
  const { outlook, report } = useSampling();
  const { xi, output } = useSurrogate();
  if (!report || !outlook) return null;
  return (
    <>
      <div>
        <Text size="sm" lh={1.15} data-testid="output">
          {report.label} ={' '}
          <b>
            {formatNumber(report.mean, 4)} ± {formatNumber(report.deviation, 3)}
          </b>
        </Text>
        <Text fz={11} lh={1.2} c="dimmed" data-testid="solves">
          {xi && output !== undefined
            ? `${formatNumber(output, 4)} at this ξ, from the polynomial`
            : `Mean ± deviation, from ${outlook.cost}`}
        </Text>
      </div>
      <Sliders variables={outlook.variables} />
      <IconButton
        label="Back to the statistics"
        icon={IconX}
        disabled={!xi}
        onClick={() => useSurrogate.setState({}, true)}
      />
    </>
  );
}

/** The cost comes first, and then the progress. */
function Work(): ReactNode {
  const { outlook, left, solving, fault } = useSampling();
  const stale = useLab(isOutOfDate);
  if (!outlook) {
    return (
      <Text size="sm" flex={1} c="dimmed" truncate>
        {fault
          ? 'There are no statistics. The message over the picture says why.'
          : 'Checking the sampled shapes…'}
      </Text>
    );
  }
  const done = outlook.total - left;
  return (
    <>
      <Text size="sm" data-testid="solves" flex={solving ? undefined : 1}>
        The statistics take <b>{outlook.cost}</b>.{left > 0 && done > 0 && ` ${formatCount(done)} done.`}
      </Text>
      {solving && <Progress flex={1} value={(100 * done) / outlook.total} aria-label="Samples solved" />}
      {left > 0 && (
        <Button
          size="xs"
          variant={solving ? 'default' : 'filled'}
          disabled={stale}
          onClick={solving ? stopSampling : () => void sample('yes')}
        >
          {solving ? 'Stop' : `Run ${plural(left, 'solve')}`}
        </Button>
      )}
    </>
  );
}

/** The bar under the picture of an uncertain scene. */
export default function StatisticsBar(): ReactNode {
  const ready = useSampling(({ report, left }) => report !== undefined && left === 0);
  return (
    <Bar label="Statistics" mih={46}>
      {ready ? <Statistics /> : <Work />}
      {ALLOWED === 'full' && (
        <Group gap={4} wrap="nowrap">
          <IconButton
            label="Mean and deviation side by side"
            icon={IconLayoutColumns}
            disabled={!ready}
            onClick={() => openDrawer('moments')}
          />
          <DrawerButton drawer="uncertainty" icon={IconChartHistogram}>
            Charts
          </DrawerButton>
        </Group>
      )}
    </Bar>
  );
}
