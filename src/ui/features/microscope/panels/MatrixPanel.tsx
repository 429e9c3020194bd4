import { Group, Stack } from '@mantine/core';
import { useEffect, useMemo, useRef, type ReactNode } from 'react';
import type { Examination } from '../../../../engine/microscope/examine';
import { formatNumber } from '../../../../engine/text';
import { colorAt, screenColor } from '../../../../viewer/color-maps';
import { Figures } from '../../../forms/Figures';
import { Tex } from '../../../forms/Tex';
import { Chart, type Series } from '../../../forms/Chart';
import { Note, type PanelProps } from './parts';

const SHADES = Array.from({ length: 65 }, (_, k) => screenColor(colorAt('diverging', k / 64)).toArray());
/** Singular values are drawn no lower than this share of the largest. */
const FLOOR = 1e-19;

function MatrixImage({
  matrix: { rows, columns, values },
  count,
}: Pick<Examination, 'matrix'> & { count: number }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    if (columns === 0) return;
    // K and P are each coloured on a scale of their own.
    const blockOf = (k: number): number => +(k < count * columns && k % columns < count && rows === columns);
    const largest = [1e-300, 1e-300];
    values.forEach((value, k) => (largest[blockOf(k)] = Math.max(largest[blockOf(k)], Math.abs(value))));
    const image = new ImageData(columns, rows);
    values.forEach((value, k) => {
      const shade = SHADES[Math.round(32 + (30 * value) / largest[blockOf(k)])] ?? SHADES[32];
      image.data.set([255 * shade[0], 255 * shade[1], 255 * shade[2], 255], 4 * k);
    });
    canvas.current?.getContext('2d')?.putImageData(image, 0, 0);
  }, [rows, columns, values, count]);
  return (
    <canvas
      ref={canvas}
      className="scope-matrix"
      width={columns}
      height={rows}
      role="img"
      aria-label="The local matrix"
    />
  );
}

export function MatrixPanel({ specimen, seen }: PanelProps): ReactNode {
  const chart = useMemo(() => {
    const values = seen?.singularValues ?? [];
    const noise = Number.EPSILON * values[0];
    const series: Series[] = [
      {
        label: 'singular values',
        color: 'var(--lab-accent)',
        style: 'dots',
        points: values.map((value, k) => [k + 1, Math.max(value, FLOOR * values[0])]),
      },
    ];
    if (values.some((value) => value < 1e6 * noise))
      series.push({
        label: 'round-off',
        color: 'var(--lab-quiet)',
        style: 'dashed',
        points: [
          [1, noise],
          [values.length, noise],
        ],
      });
    return {
      series,
      x: { label: 'index', inset: 8, ticks: Math.min(8, values.length) },
      y: { type: 'log', inset: 8 } as const,
    };
  }, [seen]);
  if (!seen) return null;
  const { matrix, plainGap, terms, rank } = seen;
  const kernel = matrix.columns === specimen.nodes.length + terms;
  return (
    <>
      <Group wrap="nowrap" align="start">
        <MatrixImage matrix={matrix} count={kernel ? specimen.nodes.length : 0} />
        <Stack gap="xs" flex={1}>
          <div className="typeset">
            <Tex>
              {!kernel
                ? 'P^T w = b'
                : terms === 0
                  ? 'K w = a'
                  : '\\begin{bmatrix} K & P \\\\ P^T & 0 \\end{bmatrix} \\begin{bmatrix} w \\\\ c \\end{bmatrix} = \\begin{bmatrix} a \\\\ b \\end{bmatrix}'}
            </Tex>
          </div>
          <Note>
            {kernel && 'K holds the kernel between each pair of nodes. '}
            {terms > 0 && 'P holds the polynomials at the nodes. '}The stencil is scaled to radius 1.
          </Note>
          <Figures
            rows={[
              ['size', `${matrix.rows} × ${matrix.columns}`],
              ['vanishing polynomials', terms - rank],
              ...(plainGap === undefined
                ? []
                : [
                    [
                      'plain LU is off by',
                      Number.isFinite(plainGap) ? formatNumber(plainGap, 1) : 'fails',
                    ] as const,
                  ]),
            ]}
          />
        </Stack>
      </Group>
      <Chart label="Singular values" chart={chart} height={290} />
    </>
  );
}
