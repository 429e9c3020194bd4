import type { ReactNode } from 'react';
import type { Specimen } from '../../../engine/microscope/specimen';
import { formatNumber } from '../../../engine/text';
import { weightColor } from '../../inspector/node-selection';
import { centralNode } from './edits';
import type { Lens } from './lens';
import type { Decor } from './scope';

/** Weights are written beside the nodes up to this many. */
const MOST_LABELLED = 34;

/** Graph paper of one spacing, in 3D on the level plane through the centre. */
export function Paper({ lens, home: { center, spacing } }: { lens: Lens; home: Specimen }): ReactNode {
  const { dimension, frame } = lens;
  const step = spacing * Math.ceil(frame.radius / spacing / 12);
  const line = (key: string, ends: number[][]): ReactNode => {
    const [[x1, y1], [x2, y2]] = ends.map((end) => lens.toScreen(end));
    return <line key={key} {...{ x1, y1, x2, y2 }} />;
  };
  const lines = [0, 1].slice(0, dimension).flatMap((axis) => {
    const nearest = center[axis] + step * Math.round((frame.middle[axis] - center[axis]) / step);
    return Array.from({ length: 27 }, (_, k) => nearest + (k - 13) * step).map((at, k) => {
      const half =
        Math.sqrt(frame.radius ** 2 - (at - frame.middle[axis]) ** 2) * (dimension === 1 ? 0.04 : 1);
      const ends = [-half, half].map((along) =>
        frame.middle.with(axis, at).with(1 - axis, frame.middle[1 - axis] + along),
      );
      return (
        half > 0 &&
        line(
          `${axis} ${k}`,
          ends.map((end) => end.with(2, center[2] ?? 0)),
        )
      );
    });
  });
  const ends = (axis: number): number[][] =>
    [-1, 1].map((side) => frame.middle.with(axis, frame.middle[axis] + 0.94 * side * frame.radius));
  return (
    <g className="scope-paper">
      {lines}
      {dimension !== 2 &&
        [...'xyz'].slice(0, dimension).map((name, axis) => {
          const [x, y] = lens.toScreen(ends(axis)[1]);
          return (
            <g key={name} className="scope-axis">
              {line(name, ends(axis))}
              <text x={x + 4} y={y - 4}>
                {name}
              </text>
            </g>
          );
        })}
    </g>
  );
}

interface Props {
  lens: Lens;
  specimen: Specimen;
  /** In units of the spacing. */
  weights?: readonly number[];
  decor: Decor;
  selected?: number;
}

/** The nodes, red for a positive weight and blue for a negative, with area by size, and a ring round the centre. */
export function Marks({ lens, specimen, weights, decor, selected }: Props): ReactNode {
  const { nodes, center } = specimen;
  const { dimension } = lens;
  const largest = Math.max(...(weights ?? []).map(Math.abs)) || 1;
  const full = Math.min(
    24,
    Math.max(
      7,
      lens.radius * Math.min(0.5 / Math.sqrt(nodes.length), dimension === 1 ? 0.4 / nodes.length : 1),
    ),
  );
  const sizeOf = (j: number): number =>
    (weights?.[j] ? Math.max(4.5, full * Math.sqrt(Math.abs(weights[j]) / largest)) : 5) *
    (1 + 0.2 * Math.max(-1, Math.min(1, lens.depth(nodes[j]))));
  const [cx, cy] = lens.toScreen(center);
  const central = centralNode(specimen);
  const ring = (central >= 0 ? sizeOf(central) : 3) + 7;
  const few = (weights?.filter(Boolean).length ?? 0) <= MOST_LABELLED / (dimension === 3 ? 3 : 1);
  const backToFront = [...nodes.keys()].sort((i, j) => lens.depth(nodes[i]) - lens.depth(nodes[j]));
  return (
    <g data-over={(decor.backdrop && dimension > 1) || undefined} className="scope-marks">
      {nodes.map((node, j) => {
        const [x, y] = lens.toScreen(node);
        const halo = decor.halos?.[j] ?? 0;
        return (
          <g key={j}>
            {halo > 0 && <circle cx={x} cy={y} r={5 + 1.1 * full * halo} className="scope-halo" />}
            {dimension > 1 && !decor.backdrop && !!weights?.[j] && (
              <line x1={cx} y1={cy} x2={x} y2={y} className="scope-spoke" />
            )}
            {dimension === 1 && !!weights?.[j] && !decor.backdrop && (
              <line
                x1={x}
                x2={x}
                y1={y}
                y2={y - (0.6 * lens.radius * weights[j]) / largest}
                stroke={weightColor(weights[j])}
                strokeWidth={3}
              />
            )}
          </g>
        );
      })}
      <g data-handle="centre" className="scope-handle">
        <title>The centre, where the operator is wanted. Drag the ring to move it alone.</title>
        <circle cx={cx} cy={cy} r={ring + 6} fill="transparent" />
        <circle cx={cx} cy={cy} r={ring} className="scope-ring" />
      </g>
      {backToFront.map((j) => {
        const [x, y] = lens.toScreen(nodes[j]);
        const weight = weights?.[j];
        return (
          <g key={j} data-handle={j} className="scope-handle">
            <circle cx={x} cy={y} r={j === central ? sizeOf(j) : 13} fill="transparent" />
            {j === selected && <circle cx={x} cy={y} r={sizeOf(j) + 4} className="scope-selected" />}
            <circle
              cx={x}
              cy={y}
              r={sizeOf(j)}
              className="scope-node"
              data-unused={(j !== central && (decor.hollow?.[j] ?? weight === 0)) || undefined}
              style={{ fill: weight ? weightColor(weight) : undefined }}
            />
          </g>
        );
      })}
      {nodes.map((node, j) => {
        const [x, y] = lens.toScreen(node);
        const weight = weights?.[j] ?? 0;
        const text = decor.labels
          ? decor.labels[j]
          : weight !== 0 && (few || j === selected) && formatNumber(weight, Math.abs(weight) < 0.1 ? 2 : 3);
        const clear = (j === central ? ring : sizeOf(j)) + 3;
        return (
          text && (
            <text
              key={j}
              x={x}
              y={(dimension === 1 ? weight < 0 : y < cy - 6) ? y - clear - 1 : y + clear + 11}
              className="scope-label"
            >
              {text}
            </text>
          )
        );
      })}
    </g>
  );
}
