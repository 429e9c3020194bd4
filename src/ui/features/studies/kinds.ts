import { create } from 'zustand';
import type { StudyKind } from '../../../engine/studies/study';

export const KINDS: Readonly<Record<StudyKind, { label: string; help: string }>> = {
  shape: { label: 'Shape parameter ε', help: 'The error valley and its round-off wall' },
  size: { label: 'Stencil size and degree', help: 'How many neighbours each degree needs' },
  map: { label: 'ε against stencil size', help: 'A heat map of the error' },
  convergence: { label: 'Convergence', help: 'Error against spacing, with fitted orders' },
  cost: { label: 'Error against time', help: 'Which degree is cheapest for an accuracy' },
  value: { label: 'Any value', help: 'Sweep a parameter or any number of the scene' },
  seeds: { label: 'Spread over seeds', help: 'How much the result depends on the nodes' },
};

/** The study in the drawer. `asked` is set while it should run unless it has results already. */
export const useChoice = create<{ kind: StudyKind; asked: boolean }>(() => ({ kind: 'shape', asked: false }));

export const chooseKind = (kind: StudyKind): void => useChoice.setState({ kind, asked: true });
