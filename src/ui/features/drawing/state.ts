import { create } from 'zustand';
import type { BooleanType } from '../../../engine/geometry/shape-tree';
import { useDimension } from '../../state/lab';
import { useIsBlank } from '../../state/shapes';
import { useUi, useView } from '../../state/ui';

interface DrawingState {
  /** How the next shape combines with the domain. */
  op: BooleanType;
  snap: boolean;
  /** The selected vertex of the shape at that path. */
  vertex?: { path: string; index: number };
}

export const useDrawing = create<DrawingState>(() => ({ op: 'difference', snap: false }));

/** Whether the picture is a flat drawing that can be edited now. */
export function useCanDraw(): boolean {
  const inStep = useUi((state) => state.step === 'domain');
  const [blank, dimension, { height }] = [useIsBlank(), useDimension(), useView()];
  return inStep && (blank || (dimension === 2 && !height));
}
