import { Text } from '@mantine/core';
import { useElementSize } from '@mantine/hooks';
import { memo, useEffect, useMemo, useState, type ReactNode } from 'react';
import type backdropQuery from '../../../../workers/queries/microscope-backdrop';
import { minus, vec3 } from '../../../engine/geometry/vector';
import { readOperator } from '../../../engine/methods/operators';
import type { Specimen } from '../../../engine/microscope/specimen';
import { useQuery } from '../../engine/use-query';
import { BackdropCurve, BackdropDisc, BackdropLegend } from './Backdrop';
import { Coordinates } from './Coordinates';
import { Lens } from './lens';
import { Marks, Paper } from './Marks';
import { setFrame, useScope } from './scope';
import { Tools } from './Tools';
import { useDragging } from './use-dragging';

/** Pixels kept free for the tools above and the legend below. */
const MARGIN = { x: 12, y: 54 };
const POWERS = ['', 'h', 'h²', 'h³', 'h⁴', 'h⁵', 'h⁶'];

interface Props {
  specimen: Specimen;
  home: Specimen;
  weights?: Float64Array;
  fault?: string;
}

/** The stencil under a round lens, where its nodes can be dragged. */
export const Picture = memo(function Picture({ specimen, home, weights, fault }: Props): ReactNode {
  const { ref, width, height } = useElementSize();
  const decor = useScope((state) => state.decor);
  const selected = useScope((state) => state.selected);
  const frame = useScope((state) => state.frame);
  const [turn, setTurn] = useState({ yaw: 0.5, pitch: 0.4 });
  const [snap, setSnap] = useState(false);
  const dimension = specimen.center.length;
  const radius = Math.max(40, Math.min(width / 2 - MARGIN.x, height / 2 - MARGIN.y));
  const lens = useMemo(
    () => new Lens(frame, dimension, turn, [width / 2, height / 2], radius),
    [frame, dimension, turn, width, height, radius],
  );
  const paper = useMemo(() => <Paper lens={lens} home={home} />, [lens, home]);

  const { backdrop } = decor;
  const sampled = useQuery<typeof backdropQuery>(
    'microscope-backdrop',
    backdrop && { specimen, backdrop, window: lens.window(specimen.center) },
    [specimen, backdrop, frame, turn],
    { follow: true },
  );
  const { answer } = sampled;
  // The last answer may be for another panel or another stencil.
  const drawn =
    answer && answer.backdrop.type === backdrop?.type && (answer.rows === 1) === (dimension === 1)
      ? answer
      : undefined;
  useEffect(() => useScope.setState({ peak: drawn?.peak }), [drawn]);
  const handlers = useDragging({
    lens,
    specimen,
    snapTo: snap ? home.center : undefined,
    onSweep(dx, dy) {
      if (dimension === 3)
        setTurn(({ yaw, pitch }) => ({
          yaw: yaw - dx / 150,
          pitch: Math.max(-1.5, Math.min(1.5, pitch + dy / 150)),
        }));
      else
        setFrame({
          ...frame,
          middle: minus(frame.middle, vec3([dx / lens.scale, dimension === 2 ? -dy / lens.scale : 0])),
        });
    },
  });

  const { order } = readOperator(specimen.operator, dimension);
  const shown = decor.weights === undefined ? weights : decor.weights;
  const scaled = shown ? Array.from(shown, (w) => w * specimen.spacing ** order) : undefined;
  const unit = specimen.spacing === 1 || order === 0 ? 'Weights' : `Weights × ${POWERS[order]}`;
  const message = fault ?? sampled.error?.message;
  const disc = { cx: width / 2, cy: height / 2, r: radius };
  return (
    <div className="scope-picture" ref={ref}>
      <svg className="fill" aria-hidden>
        <circle {...disc} className="scope-glass" />
      </svg>
      {drawn && dimension > 1 && <BackdropDisc drawn={drawn} lens={lens} />}
      <svg
        className="fill surface"
        role="application"
        tabIndex={0}
        aria-label="The stencil. Space selects the next node, the arrow keys move it and Delete removes it."
        data-testid="lens"
        data-scale={lens.scale}
        onWheel={({ deltaY }) =>
          setFrame({
            ...frame,
            radius: Math.max(
              specimen.spacing / 4,
              Math.min(100 * specimen.spacing, frame.radius * 1.1 ** Math.sign(deltaY)),
            ),
          })
        }
        {...handlers}
      >
        <clipPath id="scope-lens">
          <circle {...disc} />
        </clipPath>
        {!(drawn && dimension > 1) && paper}
        {drawn && dimension === 1 && <BackdropCurve drawn={drawn} lens={lens} />}
        <Marks
          lens={lens}
          specimen={specimen}
          weights={scaled}
          decor={drawn ? decor : { ...decor, backdrop: undefined }}
          selected={selected}
        />
      </svg>
      <div className="tool-strip">
        <Tools snap={snap} onSnap={setSnap} />
        {selected !== undefined && selected < specimen.nodes.length && (
          <Coordinates specimen={specimen} index={selected} />
        )}
      </div>
      <div className="scope-caption">
        {message ? (
          <Text size="xs" c="var(--mantine-color-error)" role="status" data-testid="scope-fault">
            {message}
          </Text>
        ) : drawn ? (
          <BackdropLegend drawn={drawn} solid={dimension === 3} />
        ) : (
          <Text size="xs" c="dimmed">
            {(backdrop && 'Sampling…') ?? decor.caption ?? `${unit}: red is positive and blue negative.`}
            <br />
            Drag a node{dimension === 3 && ', or the background to turn'}. Double-click to add or remove one.
          </Text>
        )}
      </div>
    </div>
  );
});
