import { lazy, type ReactNode } from 'react';
import type { Feature } from '../../feature';
import { useLab } from '../../state/lab';
import { useUi } from '../../state/ui';

const Marks = lazy(() => import('./Marks'));

function Overlay(): ReactNode {
  const priced = useLab(
    ({ solved, coming }) => !coming && solved?.summary.quantities.europeanPrice !== undefined,
  );
  const aboutNodes = useUi(({ step }) => step === 'nodes' || step === 'stencils');
  return priced && !aboutNodes && <Marks />;
}

export default { overlay: Overlay } satisfies Feature;
