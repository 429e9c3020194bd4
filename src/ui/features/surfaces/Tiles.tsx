import type { ReactNode } from 'react';
import type surfaceTiles from '../../../../workers/queries/surface-tiles';
import { lineLayer } from '../../../viewer/line-layer';
import { useQuery } from '../../engine/use-query';
import { useLab } from '../../state/lab';
import { useDark, useLayer } from '../../viewport/hooks';

/** The tile of each patch: the part of the surface that is nearer to it than to any other. */
export default function Tiles(): ReactNode {
  const solved = useLab((state) => state.solved);
  const origin = useLab((state) => state.geometry?.origin);
  const dark = useDark();
  const { answer: lines } = useQuery<typeof surfaceTiles>('surface-tiles', solved && origin, [
    solved,
    origin,
  ]);
  useLayer(() => lines && lineLayer(lines, dark ? '#aab2c2' : '#5b6474', 1.2), origin, [lines, dark]);
  return null;
}
