import {
  IconArrowsMove,
  IconCircleDot,
  IconCube,
  IconCylinder,
  IconMathFunction,
  IconResize,
  IconRotate360,
  IconSphere,
  type Icon,
} from '@tabler/icons-react';
import { type ReactNode } from 'react';
import { IconButton, ToolGroup } from '../../shell/IconButton';
import { useLab } from '../../state/lab';
import { useScene } from '../../state/scene';
import { addShape, useSelectedShape } from '../../state/shapes';
import { OperationChoice } from '../drawing/OperationChoice';
import { useDrawing } from '../drawing/state';
import { GIZMO_ACTIONS, useGizmoMode, type GizmoMode } from './gizmo-mode';
import { newSolid, type SolidKind } from './new-solids';

const SOLIDS: [SolidKind, string, Icon][] = [
  ['box', 'Box', IconCube],
  ['ball', 'Ball', IconSphere],
  ['cylinder', 'Cylinder', IconCylinder],
  ['torus', 'Torus', IconCircleDot],
  ['implicit', 'Implicit solid', IconMathFunction],
];

const MODES: [GizmoMode, Icon][] = [
  ['translate', IconArrowsMove],
  ['rotate', IconRotate360],
  ['scale', IconResize],
];

/** The buttons that add solids and choose what the gizmo does. */
export default function SolidTools(): ReactNode {
  const op = useDrawing((state) => state.op);
  const bounds = useLab((state) => state.geometry?.bounds);
  const given = useScene(({ scene }) => scene.domain.type === 'nodes');
  const chosen = useGizmoMode((state) => state.mode);
  const selected = useSelectedShape();
  return (
    <>
      {bounds && !given && (
        <ToolGroup label="Solids">
          <OperationChoice />
          {SOLIDS.map(([kind, label, icon]) => (
            <IconButton
              key={kind}
              label={label}
              icon={icon}
              onClick={() => addShape(newSolid(kind, op, bounds), op)}
            />
          ))}
        </ToolGroup>
      )}
      {selected && (
        <ToolGroup label="Gizmo">
          {MODES.map(([mode, icon]) => {
            const { label, keys, run } = GIZMO_ACTIONS[mode];
            return (
              <IconButton
                key={mode}
                label={label}
                keys={keys}
                icon={icon}
                pressed={mode === chosen}
                onClick={run}
              />
            );
          })}
        </ToolGroup>
      )}
    </>
  );
}
