import './microscope.css';
import { Modal, Stack, Tabs } from '@mantine/core';
import { createContext, useContext, useEffect, useMemo, type ComponentType, type ReactNode } from 'react';
import type microscope from '../../../../workers/queries/microscope';
import { CLASSICS } from '../../../engine/microscope/classical';
import type { Specimen } from '../../../engine/microscope/specimen';
import { useQuery } from '../../engine/use-query';
import { Guard } from '../../shell/Guard';
import { Header, loadClassic } from './Header';
import { BoundsPanel } from './panels/BoundsPanel';
import { CardinalPanel, ErrorPanel } from './panels/FunctionPanels';
import { EllipsePanel, GridPanel } from './panels/ExperimentPanels';
import { GrowthPanel } from './panels/GrowthPanel';
import { MatrixPanel } from './panels/MatrixPanel';
import type { PanelProps } from './panels/parts';
import { PivotsPanel } from './panels/PivotsPanel';
import { WavesPanel } from './panels/WavesPanel';
import { WeightsPanel } from './panels/WeightsPanel';
import { Picture } from './Picture';
import { close, useScope } from './scope';
import { Settings } from './Settings';
import { Verdict } from './Verdict';

/** One marked `only` belongs to the listed stencil of the same id. */
const PANELS: readonly { id: string; label: string; component: ComponentType<PanelProps>; only?: true }[] = [
  { id: 'grid', label: 'Grids', component: GridPanel, only: true },
  { id: 'ellipse', label: 'Ellipse', component: EllipsePanel, only: true },
  { id: 'weights', label: 'Weights', component: WeightsPanel },
  { id: 'matrix', label: 'Matrix', component: MatrixPanel },
  { id: 'cardinal', label: 'Cardinal', component: CardinalPanel },
  { id: 'error', label: 'Error', component: ErrorPanel },
  { id: 'waves', label: 'Waves', component: WavesPanel },
  { id: 'growth', label: 'Growth', component: GrowthPanel },
  { id: 'bounds', label: 'Bounds', component: BoundsPanel },
  { id: 'pivots', label: 'Pivots', component: PivotsPanel },
];

const PanelContext = createContext<PanelProps | undefined>(undefined);

function Fed({ component: Panel }: { component: ComponentType<PanelProps> }): ReactNode {
  const subject = useContext(PanelContext);
  return subject && <Panel {...subject} />;
}

function Panels(): ReactNode {
  const classic = useScope((state) => state.classic);
  const tab = useScope((state) => state.tab);
  const panels = PANELS.filter(({ id, only }) => !only || id === classic);
  const { id, component } = panels.find((panel) => panel.id === tab) ?? panels[0];
  return (
    <Tabs className="scope-panel" value={id} onChange={(next) => useScope.setState({ tab: next ?? id })}>
      <Tabs.List grow>
        {panels.map((panel) => (
          <Tabs.Tab key={panel.id} value={panel.id} px={5} fz="xs">
            {panel.label}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      <Tabs.Panel value={id} className="scrolling" flex={1} tabIndex={0}>
        <Stack gap="sm" p="md" pt="sm">
          <Guard key={id}>
            <Fed component={component} />
          </Guard>
        </Stack>
      </Tabs.Panel>
    </Tabs>
  );
}

// Made once, so that they are not rendered again at every move of a drag.
const HEADER = <Header />;
const PANEL_TABS = <Panels />;

function Bench({ specimen, home }: { specimen: Specimen; home: Specimen }): ReactNode {
  const { answer, error, pending } = useQuery<typeof microscope>('microscope', specimen, [specimen], {
    follow: true,
  });
  const seen =
    answer && (answer.weights?.length ?? specimen.nodes.length) === specimen.nodes.length
      ? answer
      : undefined;
  const subject = useMemo(() => ({ specimen, seen }), [specimen, seen]);
  return (
    <div className="scope" data-testid="microscope" data-pending={pending}>
      {HEADER}
      <div className="scope-settings">
        <Stack className="scrolling" gap="sm" p="sm" flex={1}>
          <Settings
            method={specimen.method}
            operator={specimen.operator}
            dimension={specimen.center.length}
            fault={error}
          />
        </Stack>
        {answer && <Verdict seen={answer} count={specimen.nodes.length} />}
      </div>
      <Picture
        specimen={specimen}
        home={home}
        weights={seen?.weights}
        fault={error?.message ?? answer?.fault}
      />
      <PanelContext value={subject}>{PANEL_TABS}</PanelContext>
    </div>
  );
}

export default function Microscope(): ReactNode {
  const specimen = useScope((state) => state.specimen);
  const home = useScope((state) => state.home);
  useEffect(() => {
    if (!useScope.getState().specimen) loadClassic(CLASSICS[1]);
  }, []);
  return (
    <Modal.Root opened onClose={close} fullScreen transitionProps={{ duration: 0 }}>
      <Modal.Content>
        <span data-autofocus tabIndex={-1} style={{ outline: 'none' }} />
        {specimen && home && <Bench specimen={specimen} home={home} />}
      </Modal.Content>
    </Modal.Root>
  );
}
