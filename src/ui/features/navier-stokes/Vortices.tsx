import type { ReactNode } from 'react';
import { useDimension } from '../../state/lab';
import { useUi, useView } from '../../state/ui';
import { useCamera } from '../../viewport/hooks';
import { useMoment, useReferences } from './state';

const MOST_MARKED = 6;

function Marks(): ReactNode {
  const viewer = useCamera();
  const vortices = useMoment()?.vortices ?? [];
  const checks = useReferences().find(({ current }) => current)?.checks;
  const [x, y] = ['vortexX', 'vortexY'].map(
    (name) => checks?.find(({ quantity }) => quantity === name)?.reference,
  );
  return (
    <svg
      className="fill"
      aria-hidden
      fill="none"
      stroke="#fff"
      strokeWidth={2}
      filter="drop-shadow(0 0 1px #000)"
    >
      {x !== undefined && y !== undefined && (
        <circle
          transform={`translate(${viewer.toScreen([x, y, 0])})`}
          r={9}
          stroke="#ff922b"
          data-testid="published-vortex"
        />
      )}
      {vortices.slice(0, MOST_MARKED).map(({ center }, k) => (
        <path
          key={k}
          transform={`translate(${viewer.toScreen(center)})`}
          d="M-5 0H5M0 -5V5"
          data-testid="vortex"
        />
      ))}
    </svg>
  );
}

/** A cross at the centre of each vortex, and a ring where the literature has the main one. They go with the streamlines. */
export default function Vortices(): ReactNode {
  const { streamlines, height } = useView();
  const aboutNodes = useUi(({ step }) => step === 'nodes' || step === 'stencils');
  return useDimension() === 2 && streamlines && !height && !aboutNodes && <Marks />;
}
