import type { ReactNode } from 'react';
import type basketMarks from '../../../../workers/queries/basket-marks';
import type { Vec2 } from '../../../engine/geometry/vector';
import type { Mark } from '../../../engine/problems/basket/marks';
import { formatNumber } from '../../../engine/text';
import { useQuery } from '../../engine/use-query';
import { useLab, useSummary } from '../../state/lab';
import { useCamera } from '../../viewport/hooks';
import { useGeometry, useShown } from '../../viewport/shown';

const RED = '#fa5252';

function Caption({
  at: [x, y],
  beside,
  children,
}: {
  at: Vec2;
  /** Whether it stands on the page, and not on the colours of the surface. */
  beside?: boolean;
  children: ReactNode;
}): ReactNode {
  return (
    <text
      x={x}
      y={y}
      dy={4}
      textAnchor={beside ? 'middle' : 'start'}
      fontSize={13}
      fontWeight={600}
      fill={beside ? 'var(--lab-ink)' : '#fff'}
      stroke={beside ? 'var(--lab-stage)' : '#1d2330'}
      strokeWidth={3}
      strokeLinejoin="round"
      paintOrder="stroke"
    >
      {children}
    </text>
  );
}

/** The exercise boundary, the point that is priced and the names of the axes, on the flat or the lifted surface. */
export default function Marks(): ReactNode {
  const viewer = useCamera();
  const [shown, geometry, summary] = [useShown(), useGeometry(), useSummary()];
  const fields = useLab((state) => state.fields);
  const field = shown?.name;
  const { answer } = useQuery<typeof basketMarks>('basket-marks', { field }, [fields, field], {
    follow: true,
  });
  if (!answer || !shown || !geometry || !summary) return null;

  const [low, high] = shown.range;
  const level = (value: number): number => Math.min(1, Math.max(0, (value - low) / (high - low)));
  const onScreen = ([x, y, value]: Mark): Vec2 =>
    viewer.toScreen([x, y, shown.height * (level(value) - level(0))]);
  const line = answer.boundary.map(onScreen);
  const [[x, y], [s1, s2]] = [onScreen(answer.priced), answer.priced];
  const [width, depth] = geometry.bounds.max;
  const named = line.at(Math.floor(0.75 * line.length));
  return (
    <svg className="fill" role="img" aria-label="The price and the exercise boundary">
      {shown.height > 0 && (
        <>
          <Caption at={onScreen([1.04 * width, -0.04 * depth, 0])} beside>
            S₁ = {formatNumber(width)}
          </Caption>
          <Caption at={onScreen([-0.04 * width, 1.04 * depth, 0])} beside>
            S₂ = {formatNumber(depth)}
          </Caption>
        </>
      )}
      {named && (
        <g
          data-testid="exercise-boundary"
          data-ends={[answer.boundary[0][0], answer.boundary.at(-1)?.[1]].join()}
        >
          <polyline
            points={line.join(' ')}
            fill="none"
            stroke="var(--lab-panel)"
            strokeWidth={5}
            strokeLinecap="round"
          />
          <polyline
            points={line.join(' ')}
            fill="none"
            stroke={RED}
            strokeWidth={2.5}
            strokeLinecap="round"
          />
          <Caption at={[named[0] + 12, named[1] - 6]}>exercise boundary</Caption>
        </g>
      )}
      <circle cx={x} cy={y} r={5} fill="var(--lab-panel)" stroke="var(--lab-ink)" strokeWidth={2} />
      <g data-testid="price">
        <Caption at={[x + 11, y]}>
          P({formatNumber(s1)}, {formatNumber(s2)}) = {summary.quantities.price.toPrecision(4)}
        </Caption>
      </g>
    </svg>
  );
}
