import { create } from 'zustand';

/** What is drawn over a growing crystal. */
export const useCrystalView = create(() => ({ earlier: true, leaves: true, points: false }));

export const SEED_TOOL = 'crystal-seed';
export const COLORS = ['#4c6ef5', '#f08c00', '#12b886', '#e64980'];
