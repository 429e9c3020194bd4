import { create } from 'zustand';
import type { CoverReport, NodePatches } from '../../../engine/methods/patches/report';

interface PatchState {
  /** While the Stencils step is open. */
  cover?: CoverReport;
  outlined: boolean;
  /** While a node is inspected. */
  node?: NodePatches;
  /** Which of the node's patches shows its members. */
  chosen: number;
}

export const usePatches = create<PatchState>(() => ({ outlined: true, chosen: 0 }));

/** They differ from the red and blue of weights, and show on both themes. */
const COLORS = ['#e8590c', '#ae3ec9', '#0ca678', '#d6336c', '#1098ad', '#74b816', '#f59f00', '#7048e8'];

export const patchColor = (rank: number): string => COLORS[rank % COLORS.length];
