import { create } from 'zustand';
import { diagonalOf } from '../../../engine/geometry/vector';
import type { FieldPicture } from '../../../engine/picture/picture';
import { useLab } from '../../state/lab';
import { useUi, useView } from '../../state/ui';

/** The largest displacement of the run on screen if it were elastic. */
export const useReach = create<{ elastic: number }>(() => ({ elastic: 0 }));

/** As shares of the diagonal: how far an elastic body is drawn to move, and how far any body may. */
const [ELASTIC, FARTHEST] = [0.05, 0.1];

/** The factor on the drawn displacements. It holds still while the load grows, so that growth can be seen. */
export function useMagnification(): number {
  const { magnification } = useView();
  const size = useLab(({ geometry }) => (geometry ? diagonalOf(geometry.bounds) : 0));
  const { elastic } = useReach();
  const now = useLab(({ fields }) => fields.find(({ name }) => name === 'displacement')?.range[1] ?? 0);
  const fitted = size / Math.max(elastic / ELASTIC, now / FARTHEST);
  return magnification ?? (Number.isFinite(fitted) ? fitted : 1);
}

export interface Deformation {
  ux: FieldPicture;
  uy: FieldPicture;
  factor: number;
}

/** Undefined where the body is drawn at rest. */
export function useDeformation(): Deformation | undefined {
  const { deformed, height } = useView();
  const aboutNodes = useUi(({ step }) => step === 'nodes' || step === 'stencils');
  const fields = useLab((state) => state.fields);
  const factor = useMagnification();
  const [ux, uy] = ['ux', 'uy'].map((wanted) => fields.find(({ name }) => name === wanted));
  return deformed && !height && !aboutNodes && ux && uy ? { ux, uy, factor } : undefined;
}

/** Triples, moved in the plane. */
export function displaced(
  positions: Float32Array,
  ux: Float32Array,
  uy: Float32Array,
  factor: number,
): Float32Array {
  const moved = positions.slice();
  for (let i = 0; i < ux.length; i++) {
    moved[3 * i] += factor * ux[i];
    moved[3 * i + 1] += factor * uy[i];
  }
  return moved;
}
