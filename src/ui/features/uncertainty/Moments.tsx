import { Center, NativeSelect, SimpleGrid, Stack, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { minus } from '../../../engine/geometry/vector';
import type { Viewer } from '../../../viewer/viewer';
import { useLab } from '../../state/lab';
import { setView, useView } from '../../state/ui';
import { Pane, useLook } from '../../viewport/FieldPane';
import { useSampling } from './sampling';
import { useOwnFields, useSubject } from './state';

/** The mean and the deviation of one field, under one camera. */
export default function Moments(): ReactNode {
  const [fields, subject, { colorMap }] = [useOwnFields(), useSubject(), useView()];
  const geometry = useLab((state) => state.geometry);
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
            picture={picture}
            look={looks[k]}
            linked={linked}
          />
        ))}
      </SimpleGrid>
    </Stack>
  );
}
