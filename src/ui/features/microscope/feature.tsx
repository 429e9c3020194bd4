import { Button } from '@mantine/core';
import { IconMicroscope } from '@tabler/icons-react';
import { lazy, Suspense, type ReactNode } from 'react';
import type { NodeReport } from '../../../engine/picture/node-report';
import type { Feature } from '../../feature';
import { IconButton } from '../../shell/IconButton';
import { useLab } from '../../state/lab';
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

/** The microscope and its maps take a stencil to fill a region, which one on a surface does not. */
const useOnSurface = (): boolean => useLab(({ geometry }) => geometry?.surface === true);

const Maps = (): ReactNode => !useOnSurface() && <MapsPanel />;

function NodeButton({ report }: { report: NodeReport }): ReactNode {
  if (useOnSurface()) return null;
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
  panels: { stencils: Maps },
  overlay: MapOverlay,
  nodeInspector: NodeButton,
} satisfies Feature;
