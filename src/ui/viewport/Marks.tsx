import type { ReactNode } from 'react';
import { pointAt } from '../../engine/geometry/vector';
import { useLab } from '../state/lab';
import { useCamera } from './hooks';

const MOST_MARKS = 1500;

/** Rings round the places that an error or a warning refers to. They stay bright on a picture that is out of date. */
export function Marks(): ReactNode {
  const viewer = useCamera();
  const error = useLab((state) => state.error);
  const warnings = useLab((state) => state.solved?.warnings);
  const marks = error ? (error.marks ?? []) : (warnings?.flatMap((warning) => warning.marks ?? []) ?? []);
  const count = Math.min(MOST_MARKS, marks.length / 3);
  if (count === 0) return null;
  const r = count > 12 ? 3 : 9;
  const rings = Array.from(
    { length: count },
    (_, k) =>
      `M${viewer.toScreen(pointAt(marks, Math.floor((k * marks.length) / (3 * count))))}m${-r} 0a${r} ${r} 0 1 1 0 0.01`,
  );
  return (
    <svg className="fill" aria-hidden>
      <path
        data-testid="marks"
        d={rings.join('')}
        fill="none"
        stroke={error ? '#f03e3e' : '#fd7e14'}
        strokeWidth={r / 3}
      />
    </svg>
  );
}
