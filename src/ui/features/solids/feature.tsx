import { lazy, type ReactNode } from 'react';
import type { Feature } from '../../feature';
import { useIsBlank, useSelectedShape } from '../../state/shapes';
import { useDimension } from '../../state/lab';
import { useUi } from '../../state/ui';
import { GIZMO_ACTIONS } from './gizmo-mode';
import { EditProfile, MakeSolid, ProfileNote } from './ProfileTools';
import { SolidPicking } from './SolidPicking';

const SolidTools = lazy(() => import('./SolidTools'));
const GizmoOverlay = lazy(() => import('./GizmoOverlay'));

/** What the Domain step is editing, if it is the open step. */
function useEditing(): 'drawing' | 'solids' | undefined {
  const [step, dimension, blank] = [useUi((state) => state.step), useDimension(), useIsBlank()];
  if (step !== 'domain') return undefined;
  return dimension === 3 && !blank ? 'solids' : 'drawing';
}

function Tools(): ReactNode {
  const editing = useEditing();
  return editing && (editing === 'solids' ? <SolidTools /> : <MakeSolid />);
}

function Overlay(): ReactNode {
  const [editing, selected] = [useEditing(), useSelectedShape()];
  return (
    editing === 'solids' && (
      <>
        <SolidPicking />
        {selected && <GizmoOverlay key={selected.path} path={selected.path} />}
      </>
    )
  );
}

export default {
  rank: 15,
  tools: Tools,
  overlay: Overlay,
  panels: { domain: ProfileNote },
  shapeForm: EditProfile,
  actions: Object.values(GIZMO_ACTIONS),
} satisfies Feature;
