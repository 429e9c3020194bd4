import { Center, NativeSelect, SimpleGrid, Stack, Text } from '@mantine/core';
import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { minus } from '../../../engine/geometry/vector';
import { isUncertain } from '../../../engine/uncertainty/options';
import type { Viewer } from '../../../viewer/viewer';
import { useLab } from '../../state/lab';
import { useScene } from '../../state/scene';
import { openDrawer, setView, useView } from '../../state/ui';
import { Pane, useLook } from '../../viewport/FieldPane';
import { useSampling } from './sampling';
import { useOwnFields, useSubject } from './state';

/** The mean and the deviation of one field, under one camera. A solid that is cut shows its slice. */
export default function Moments(): ReactNode {
  const [fields, subject, { colorMap, cutAxis }] = [useOwnFields(), useSubject(), useView()];
  const whole = useLab((state) => state.geometry);
  const cut = useLab((state) => (state.cut?.geometryId === whole?.id ? state.cut : undefined));
  const slice = cutAxis === 'none' ? undefined : cut;
  const sheet = slice?.sheet;
  const geometry = useMemo(() => (whole && sheet ? { ...whole, sheet } : whole), [whole, sheet]);
  // Left open, it would hide the picture of the next scene.
  const uncertain = useScene(({ scene }) => isUncertain(scene));
  useEffect(() => void (uncertain || openDrawer(undefined)), [uncertain]);
  const all = useSampling((state) => state.report?.fields);
  const [linked] = useState(() => new Set<Viewer>());
  const [mean, deviation] = ['Mean', 'Deviation'].map((suffix) =>
    all?.find(({ name }) => name === `${subject?.name}${suffix}`),
  );
  const looks = [useLook([mean], colorMap), useLook([deviation], 'inferno')];
  if (!geometry || !mean || !deviation) {
    return (
      <Center h="100%">
        <Text size="sm" c="dimmed">
          The fields appear when the samples are solved.
        </Text>
      </Center>
    );
  }
  const [across, up] = minus(geometry.bounds.max, geometry.bounds.min);
  return (
    <Stack mih="100%" gap={8} px="sm" pb={4}>
      {fields.length > 1 && (
        <NativeSelect
          size="xs"
          w={220}
          aria-label="Uncertain field"
          data={fields.map(({ name, label }) => ({ value: name, label }))}
          value={subject?.name}
          onChange={({ currentTarget }) => setView('field', `${currentTarget.value}Deviation`)}
        />
      )}
      <SimpleGrid
        flex={1}
        cols={{ base: 1, sm: across > 2 * up ? 1 : 2 }}
        spacing={8}
        style={{ gridAutoRows: '1fr' }}
      >
        {[mean, deviation].map((picture, k) => (
          <Pane
            key={k}
            label={picture.label}
            geometry={geometry}
            picture={slice ? { ...picture, onSheet: slice.values[picture.name] } : picture}
            look={looks[k]}
            linked={linked}
          />
        ))}
      </SimpleGrid>
    </Stack>
  );
}
