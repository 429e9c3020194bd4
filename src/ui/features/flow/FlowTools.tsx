import { IconArrowBigRightLines, IconArrowsRight, IconGrain, IconRipple } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { VIEW_OPTIONS } from '../../../scene/view-options';
import { IconButton, ToolGroup } from '../../shell/IconButton';
import { useLab } from '../../state/lab';
import { setView, useView } from '../../state/ui';

const TOGGLES = [
  ['streamlines', IconRipple],
  ['tracers', IconGrain],
  ['arrows', IconArrowsRight],
  ['forces', IconArrowBigRightLines],
] as const;

export default function FlowTools(): ReactNode {
  const view = useView();
  const hasForces = useLab(({ solved }) => solved?.summary.quantities.drag !== undefined);
  return (
    <ToolGroup label="Flow">
      {TOGGLES.filter(([key]) => key !== 'forces' || hasForces).map(([key, icon]) => (
        <IconButton
          key={key}
          label={VIEW_OPTIONS[key].label}
          icon={icon}
          pressed={view[key]}
          onClick={() => setView(key, !view[key])}
        />
      ))}
    </ToolGroup>
  );
}
