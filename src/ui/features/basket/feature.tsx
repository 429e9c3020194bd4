import type { Feature } from '../../feature';
import { useLab } from '../../state/lab';
import { useUi } from '../../state/ui';
import { lazyWhen } from '../lazy-when';

function useShowsPrice(): boolean {
  const priced = useLab(
    ({ solved, coming }) => !coming && solved?.summary.quantities.europeanPrice !== undefined,
  );
  const aboutNodes = useUi(({ step }) => step === 'nodes' || step === 'stencils');
  return priced && !aboutNodes;
}

export default { overlay: lazyWhen(useShowsPrice, () => import('./Marks')) } satisfies Feature;
