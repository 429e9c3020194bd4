import { NativeSelect, Slider } from '@mantine/core';
import {
  IconChartHistogram,
  IconColumns2,
  IconHexagons,
  IconStack2,
  IconZoomExclamation,
} from '@tabler/icons-react';
import { useRef, type ReactNode } from 'react';
import type nodeMeasure from '../../../../workers/queries/node-measure';
import { noticeOf } from '../../../engine/errors';
import type { MeasureName } from '../../../engine/nodes/quality/measures';
import type { Viewer } from '../../../viewer/viewer';
import { ask } from '../../engine/client';
import { currentPlane } from '../../engine/runner';
import { useDrawerToggle } from '../../forms/ToggleButton';
import { IconButton, ToolGroup } from '../../shell/IconButton';
import { useDimension, useLab } from '../../state/lab';
import { chooseTool, select, setView, tell } from '../../state/ui';
import { useViewer } from '../../viewport/hooks';
import { chooseSubject, useSubject, type Subject } from '../spacing/state';
import { MEASURE_CHOICES, useMeasureName, useQuality } from './state';

const SUBJECTS = [
  { value: 'solution', label: 'Solution' },
  { value: 'spacing', label: 'Spacing' },
  { value: 'stipple', label: 'Stipple' },
  { group: 'Node quality', items: MEASURE_CHOICES },
];

/** How much of a flat picture surrounds the worst node, in spacings. */
const CLOSE_UP = 16;

/** Selects the node of this rank among the worst, and brings it into view. */
async function goToWorst(viewer: Viewer, name: MeasureName, rank: number): Promise<void> {
  chooseSubject(name);
  try {
    const { worst } = await ask<typeof nodeMeasure>('node-measure', name);
    const { point, spacing } = worst[rank % worst.length];
    const { geometry } = useLab.getState();
    if (geometry?.dimension === 3) {
      const { min, max } = geometry.bounds;
      const axis = currentPlane()?.axis ?? 1;
      setView('cutAxis', 'xyz'[axis]);
      setView('cutAt', Math.min(1, Math.max(0, (point[axis] - min[axis]) / (max[axis] - min[axis]))));
    }
    chooseTool(undefined);
    select({ kind: 'node', point });
    viewer.lookAt(point, CLOSE_UP * spacing);
  } catch (error) {
    tell({ tone: 'error', title: 'The nodes could not be measured', lines: [noticeOf(error).message] });
  }
}

/** The slab lies along the cutting plane, so there must be one. */
function toggleSlab(): void {
  const slab = !useQuality.getState().slab;
  if (slab && !currentPlane()) setView('cutAxis', 'y');
  useQuality.setState({ slab });
}

export function QualityTools(): ReactNode {
  const viewer = useViewer();
  const subject = useSubject();
  const name = useMeasureName() ?? 'nearest';
  const solid = useDimension() === 3;
  const id = useLab(({ geometry }) => geometry?.id);
  const { voronoi, slab, slabThickness } = useQuality();
  const [histograms, comparison] = [
    useDrawerToggle('node-histograms'),
    useDrawerToggle('compare-generators'),
  ];
  // Pressing again goes on to the next worst.
  const visited = useRef({ key: '', rank: 0 });
  const next = (): void => {
    const key = `${name} ${id}`;
    visited.current = { key, rank: visited.current.key === key ? visited.current.rank + 1 : 0 };
    void goToWorst(viewer, name, visited.current.rank);
  };
  return (
    <ToolGroup label="Node quality">
      <NativeSelect
        size="xs"
        w={150}
        style={{ isolation: 'isolate' }}
        aria-label="Colour by"
        data={SUBJECTS}
        value={subject}
        onChange={(event) => chooseSubject(event.currentTarget.value as Subject)}
      />
      <IconButton
        label="Go to the worst node"
        icon={IconZoomExclamation}
        disabled={id === undefined}
        onClick={next}
      />
      {solid ? (
        <IconButton label="Slab view" icon={IconStack2} pressed={slab} onClick={toggleSlab} />
      ) : (
        <IconButton
          label="Voronoi cells"
          icon={IconHexagons}
          pressed={voronoi}
          onClick={() => useQuality.setState({ voronoi: !voronoi })}
        />
      )}
      {solid && slab && (
        <Slider
          w={64}
          mx={4}
          thumbLabel="Slab thickness"
          min={0.5}
          max={8}
          step={0.5}
          value={slabThickness}
          onChange={(value) => useQuality.setState({ slabThickness: value })}
        />
      )}
      <IconButton label="Histograms" icon={IconChartHistogram} {...histograms} />
      <IconButton label="Compare two generators" icon={IconColumns2} {...comparison} />
    </ToolGroup>
  );
}
