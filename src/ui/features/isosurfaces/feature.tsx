import { Group, NativeSelect, Slider } from '@mantine/core';
import { IconStack2 } from '@tabler/icons-react';
import { lazy, type ReactNode } from 'react';
import { plural } from '../../../engine/text';
import { MOST_ISOSURFACES } from '../../../scene/time-view-options';
import type { Feature } from '../../feature';
import { IconButton, ToolGroup } from '../../shell/IconButton';
import { useLab } from '../../state/lab';
import { setView, useUi, useView } from '../../state/ui';

const Surfaces = lazy(() => import('./Surfaces'));

const COUNTS = Array.from({ length: MOST_ISOSURFACES }, (_, k) => ({
  value: String(k + 1),
  label: plural(k + 1, 'surface'),
}));
const FIRST_COUNT = 4;

/** The other steps need the solid itself on screen, to pick its faces and nodes. */
function useOffered(): boolean {
  const aboutNodes = useUi(({ step }) => step === 'nodes' || step === 'stencils');
  return useLab(({ geometry }) => geometry?.dimension === 3 && !geometry.surface) && !aboutNodes;
}

function Tools(): ReactNode {
  const { isosurfaces: count, isoLevel } = useView();
  if (!useOffered()) return null;
  return (
    <ToolGroup label="Isosurfaces">
      <IconButton
        label="Isosurfaces"
        icon={IconStack2}
        pressed={count > 0}
        onClick={() => setView('isosurfaces', count > 0 ? undefined : FIRST_COUNT)}
      />
      {count > 0 && (
        <Group gap={8} px={6} wrap="nowrap">
          <NativeSelect
            size="xs"
            aria-label="Number of isosurfaces"
            data={COUNTS}
            value={String(count)}
            onChange={(event) => setView('isosurfaces', Number(event.currentTarget.value))}
          />
          <Slider
            w={90}
            thumbLabel="Isosurface level"
            min={0.02}
            max={0.98}
            step={0.01}
            value={isoLevel}
            onChange={(level) => setView('isoLevel', level)}
          />
        </Group>
      )}
    </ToolGroup>
  );
}

function Overlay(): ReactNode {
  const { isosurfaces } = useView();
  return useOffered() && isosurfaces > 0 && <Surfaces />;
}

export default { rank: 62, tools: Tools, overlay: Overlay } satisfies Feature;
