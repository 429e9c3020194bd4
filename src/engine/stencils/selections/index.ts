import { balanced } from './balanced';
import { l1Minimal, l2Minimal, pivotedQr } from './minimal';
import { radius } from './radius';
import type { Selection } from './selection';

const nearest: Selection = {
  id: 'nearest',
  label: 'Nearest',
  help: 'The nearest nodes in sight.',
  options: {},
};

/** The first is the default. */
export const SELECTIONS: readonly Selection[] = [nearest, radius, balanced, pivotedQr, l1Minimal, l2Minimal];
