import type { Feature } from '../../feature';
import { useLab } from '../../state/lab';
import { lazyWhen } from '../lazy-when';

const useIsUnfitted = (): boolean =>
  useLab(({ solved }) => solved?.summary.quantities.constraints !== undefined);

export default {
  overlay: lazyWhen(useIsUnfitted, () => import('./CloudLayers')),
  panels: {
    nodes: lazyWhen(useIsUnfitted, () => import('./FreezePanel')),
    stencils: lazyWhen(useIsUnfitted, () => import('./FieldPanel')),
  },
  nodeInspector: lazyWhen(useIsUnfitted, () => import('./Constraint')),
} satisfies Feature;
