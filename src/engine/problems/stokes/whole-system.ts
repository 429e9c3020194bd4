import { range } from '../../arrays';
import type { SparseMatrix } from '../../linalg/sparse';
import { SystemBuilder } from '../../linalg/system-builder';
import type { AssembledSystem } from '../problem';
import type { Flow } from './flow';

/** The product of two matrices: each entry of the left one adds a multiple of a row of the right one. */
function product(left: SparseMatrix, right: SparseMatrix): SparseMatrix {
  const size = left.starts[left.rows];
  const entries = range(size);
  const rowOf = new Int32Array(size);
  for (let i = 0; i < left.rows; i++) rowOf.fill(i, left.starts[i], left.starts[i + 1]);
  const operator = new SystemBuilder(size, right.columns)
    .addRows(left.indices.subarray(0, size), [{ operator: right }], entries)
    .build();
  return new SystemBuilder(left.rows, right.columns)
    .addRows(entries, [{ operator, factor: left.values }], rowOf)
    .build();
}

/** The bordered saddle-point system of Westermann et al. (2023), which the solver itself never assembles. */
export function wholeSystem({ blocks, gauges, rightSides }: Flow, count: number): AssembledSystem {
  const { layout, pressure, viscous, gradient, divergence, averaging } = blocks;
  const { points } = layout;
  const firstPressure = gradient.length * points.count;
  const firstGauge = firstPressure + pressure.count;
  const size = firstGauge + gauges.length;
  const system = new SystemBuilder(size);
  const place = (operator: SparseMatrix, row: number, offset: number): void => {
    const rows = range(operator.rows);
    system.addRows(
      rows,
      [{ operator, offset }],
      rows.map((i) => row + i),
    );
  };
  const [right, positions] = [new Float64Array(size), new Float64Array(3 * size)];
  gradient.forEach((slope, axis) => {
    const first = axis * points.count;
    place(viscous, first, first);
    place(slope, first, firstPressure);
    place(averaging ? product(averaging, divergence[axis]) : divergence[axis], firstPressure, first);
    right.set(rightSides[axis], first);
    positions.set(points.positions, 3 * first);
  });
  gauges.forEach(({ members, sinks }, k) => {
    const unknown = { offset: firstPressure };
    system.addRows(
      members,
      [unknown],
      members.map(() => firstGauge + k),
    );
    system.addRows(
      sinks.map(() => firstGauge + k),
      [{}],
      sinks.map((j) => firstPressure + j),
    );
  });
  positions.set(pressure.positions, 3 * firstPressure);
  const notes = [
    `Each velocity component has ${points.count} unknowns: its values at the ${count} nodes, in the order of the CSV file, and then at the ghosts.`,
    `Then come pressure / viscosity at ${pressure.count} pressure nodes, and one mass defect for each closed body of fluid (${gauges.length}).`,
    'The momentum equations are divided by the viscosity. In a closed body, the pressures add up to 0.',
  ];
  return { matrix: system.build(), right, positions, notes };
}
