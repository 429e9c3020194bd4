import { Box, Button, Group, NativeSelect, SimpleGrid, Stack, Text } from '@mantine/core';
import { IconPin } from '@tabler/icons-react';
import { useEffect, useState, type ReactNode } from 'react';
import { create } from 'zustand';
import type comparisonQuery from '../../../../workers/queries/comparison';
import type { Comparison as Compared } from '../../../../workers/queries/comparison';
import { noticeOf } from '../../../engine/errors';
import { formatCount, formatNumber, plural } from '../../../engine/text';
import type { Scene } from '../../../scene/scene';
import type { Viewer } from '../../../viewer/viewer';
import { ask } from '../../engine/client';
import { currentPlane } from '../../engine/runner';
import { useQuery } from '../../engine/use-query';
import { isOutOfDate, useLab } from '../../state/lab';
import { currentScene, edit } from '../../state/scene';
import { setView, tell, useView } from '../../state/ui';
import { Pane, useLook } from '../../viewport/FieldPane';
import { quantityName } from './keys';
import { Waiting } from './Waiting';

/** The result itself stays in the worker. `scene` is absent if the picture was out of date when it was pinned. */
const usePin = create<{ pin?: { scene?: Scene } }>(() => ({}));

async function pinResult(): Promise<void> {
  const lab = useLab.getState();
  const scene = isOutOfDate(lab) || lab.status !== 'done' ? undefined : currentScene();
  try {
    await ask<typeof comparisonQuery>('comparison', 'pin');
    usePin.setState({ pin: { scene } });
  } catch (error) {
    tell({ tone: 'error', title: 'Nothing was pinned', lines: [noticeOf(error).message] });
  }
}

function Numbers({ pinned, current, difference }: Compared): ReactNode {
  const [before, after] = [pinned, current].map(({ summary }) => summary);
  const names = [...new Set([before, after].flatMap(({ quantities }) => Object.keys(quantities)))];
  const rows = [
    ['nodes', ...[before, after].map(({ nodes }) => formatCount(nodes))],
    ...names.map((name) => [
      quantityName(name),
      ...[before, after].map(({ quantities }) =>
        name in quantities ? formatNumber(quantities[name], 6) : '',
      ),
    ]),
  ];
  return (
    <Box pos="relative" mih={200}>
      <Stack className="fill scrolling" gap={6} px="xs" tabIndex={0}>
        <Text size="sm" data-testid="difference">
          {!difference
            ? 'The two results share no such field in one place, so they have no difference.'
            : difference.max === 0
              ? 'The two are the same. Change the scene on the left, and the difference follows.'
              : `They differ by at most ${formatNumber(difference.max)}, and by ${formatNumber(difference.rms)} in the root mean square.`}
          {difference?.outside
            ? ` That leaves out ${plural(difference.outside, 'node')} beyond the pinned domain.`
            : ''}
        </Text>
        <table className="figures">
          <thead>
            <tr>
              <td />
              <th scope="col">Pinned</th>
              <th scope="col">Current</th>
            </tr>
          </thead>
          <tbody>
            {rows.map(([name, ...cells]) => (
              <tr key={name}>
                <th scope="row">{name}</th>
                <td>{cells[0]}</td>
                <td>{cells[1]}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </Stack>
    </Box>
  );
}

function Panes({ compared }: { compared: Compared }): ReactNode {
  const { pinned, current, difference } = compared;
  const { colorMap } = useView();
  // A flat picture cannot follow the camera of a solid.
  const [linked] = useState(() => ({ 2: new Set<Viewer>(), 3: new Set<Viewer>() }));
  const shared = useLook([pinned.picture, current.picture], colorMap);
  const own = useLook([difference?.picture], colorMap);
  const panes = [
    { label: 'Pinned', geometry: pinned.geometry, picture: pinned.picture, look: shared },
    { label: 'Current', geometry: current.geometry, picture: current.picture, look: shared },
    { label: 'Current − pinned', geometry: current.geometry, picture: difference?.picture, look: own },
  ];
  return (
    <SimpleGrid flex={1} cols={{ base: 1, sm: 2 }} spacing={8} style={{ gridAutoRows: '1fr' }}>
      {panes.map((pane) => (
        <Pane key={pane.label} {...pane} linked={linked[pane.geometry.dimension]} />
      ))}
      <Numbers {...compared} />
    </SimpleGrid>
  );
}

/** A pinned result and the current one, with one camera and one colour scale, and their difference. */
export default function Comparison(): ReactNode {
  const { pin } = usePin();
  const { field: wanted, cutAxis, cutAt } = useView();
  const fields = useLab((state) => state.fields);
  const field = (fields.find(({ name }) => name === wanted) ?? fields.at(0))?.name;
  useEffect(() => void (pin ?? pinResult()), [pin]);
  const request = pin && field !== undefined ? { field, plane: currentPlane() } : undefined;
  const { answer, error } = useQuery<typeof comparisonQuery>(
    'comparison',
    request,
    [pin, fields, field, cutAxis, cutAt],
    {
      follow: true,
    },
  );
  const scene = pin?.scene;
  return (
    <Stack mih="100%" gap={8} px="sm" pb={4}>
      <Group gap={6}>
        <NativeSelect
          size="xs"
          aria-label="Compared field"
          data={fields.map(({ name, label }) => ({ value: name, label }))}
          value={field}
          onChange={({ currentTarget }) => setView('field', currentTarget.value)}
        />
        <Button
          size="xs"
          variant="light"
          leftSection={<IconPin size={15} />}
          onClick={() => void pinResult()}
        >
          Pin the current result
        </Button>
        <Button size="xs" variant="default" disabled={!scene} onClick={() => edit((now) => scene ?? now)}>
          Go back to the pinned scene
        </Button>
      </Group>
      {answer ? <Panes compared={answer} /> : <Waiting error={error} />}
    </Stack>
  );
}
