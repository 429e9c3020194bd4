import { create } from 'zustand';
import type { Action } from '../../feature';
import { useLab } from '../../state/lab';
import { selectedShape } from '../../state/shapes';

export type GizmoMode = 'translate' | 'rotate' | 'scale';

export const useGizmoMode = create<{ mode: GizmoMode }>(() => ({ mode: 'translate' }));

const choice = (mode: GizmoMode, label: string, key: string): Action => ({
  label,
  keys: [key],
  enabled: () => useLab.getState().geometry?.dimension === 3 && selectedShape() !== undefined,
  run: () => useGizmoMode.setState({ mode }),
});

export const GIZMO_ACTIONS: Record<GizmoMode, Action> = {
  translate: choice('translate', 'Move the solid', 'G'),
  rotate: choice('rotate', 'Rotate the solid', 'R'),
  scale: choice('scale', 'Scale the solid', 'S'),
};
