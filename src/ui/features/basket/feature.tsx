import { lazy, type ReactNode } from 'react';
import type { Feature } from '../../feature';
import { useLab } from '../../state/lab';

const Marks = lazy(() => import('./Marks'));

const Overlay = (): ReactNode =>
  useLab(({ solved, coming }) => !coming && solved?.summary.quantities.europeanPrice !== undefined) && (
    <Marks />
  );

export default { overlay: Overlay } satisfies Feature;
