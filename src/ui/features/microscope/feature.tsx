import { Button } from '@mantine/core';
import { IconMicroscope } from '@tabler/icons-react';
import { lazy, Suspense, type ReactNode } from 'react';
import type { NodeReport } from '../../../engine/picture/node-report';
import type { Feature } from '../../feature';
import { IconButton } from '../../shell/IconButton';
import { MapOverlay, MapsPanel, openNode } from './Maps';
import { useScope } from './scope';

const Microscope = lazy(() => import('./Microscope'));

function Door(): ReactNode {
  const open = useScope((state) => state.open);
  return (
    <>
      <IconButton
        label="Microscope"
        icon={IconMicroscope}
        onClick={() => useScope.setState({ open: true })}
      />
      <Suspense>{open && <Microscope />}</Suspense>
    </>
  );
}

function NodeButton({ report }: { report: NodeReport }): ReactNode {
  return (
    <Button
      size="xs"
      flex="none"
      variant="light"
      leftSection={<IconMicroscope size={16} />}
      onClick={() => void openNode(report.index)}
    >
      Open in the microscope
    </Button>
  );
}

export default {
  rank: 20,
  topBar: Door,
  panels: { stencils: MapsPanel },
  overlay: MapOverlay,
  nodeInspector: NodeButton,
} satisfies Feature;
