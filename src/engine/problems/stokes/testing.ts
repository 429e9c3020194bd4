import { range } from '../../arrays';
import { plainJob } from '../../job';
import { readSolverSettings } from '../../linalg/linear-solver';
import { readMethodSettings } from '../../methods/settings';
import { nodeSet } from '../../nodes/node-set';
import { readOptions } from '../../options';
import { valuesAt } from '../../picture/probe';
import { planRun } from '../../pipeline/run';
import { Stages } from '../../pipeline/stages';
import { cloudOf } from '../../stencils/cloud';
import { box } from '../../testing';
import { readRules } from '../boundary/rules';
import stokes, { OPTIONS } from './definition';

export const STOKES = { type: 'stokes' };
/** The manufactured flow of Westermann et al. (2023). */
export const VORTICES = {
  ...STOKES,
  exact: ['sin(pi x) cos(pi y)', '-cos(pi x) sin(pi y)'],
  exactPressure: 'sin(pi x) cos(pi y)',
};
export const CAVITY = box([-1, -1], [1, 1], { name: 'box' });
export const THROUGH = [
  { on: 'box.left', type: 'inlet' },
  { on: 'box.right', type: 'outflow' },
];

export const probe = (result, x, y, z = 0) => valuesAt(result, [x, y, z], plainJob());
export const fieldOf = ({ solution }, name) => solution.fields.find((field) => field.name === name)?.values;
export const messages = ({ warnings }) => warnings.map(({ message }) => message).join('\n');

/** The paper's stencil size for each m, which is the degree plus one (its Table 4). */
const SIZES = { 2: 10, 3: 20, 4: 25, 5: 35, 6: 50 };

const square = (steps) => steps.flatMap((y) => steps.map((x) => [x, y, 0]));

/**
 * The arguments of `solve` for the paper's grids on [−1, 1]², of steps 1/n for the velocity and 1/np for the
 * pressure. Nodes are numbered row by row, the interior ones first, which decides ties in distance.
 */
export async function onGrids({ n, np = n / 2, m = [3, 3], power = 3, problem = VORTICES, boundary = [] }) {
  const [stages, scope, job] = [new Stages(), new Map(), plainJob()];
  const { domain, shapeNames } = await planRun({ domain: CAVITY }, stages);
  const depth = (point) => Math.max(...point.map(Math.abs));
  const points = square(Array.from({ length: 2 * n + 1 }, (_, k) => k / n - 1)).sort(
    (a, b) => +(depth(a) === 1) - +(depth(b) === 1),
  );
  const raw = {
    positions: Float64Array.from(points.flat()),
    normals: Float64Array.from(points.flat(), Math.trunc),
    spacing: new Float64Array(points.length).fill(1 / n),
    part: Int32Array.from(points, (point) => (depth(point) === 1 ? 0 : -1)),
  };
  const nodes = nodeSet(raw, 2, range(points.length));
  const centres = square(Array.from({ length: 2 * np }, (_, k) => (k + 0.5) / np - 1));
  const pressure = {
    positions: Float64Array.from(centres.flat()),
    spacing: Float64Array.from(centres, () => 1 / np),
  };
  const setting = {
    stages,
    domain,
    nodes,
    scope,
    shapeNames,
    cloud: await cloudOf(domain, nodes, job),
    rules: readRules(boundary, stokes, domain, shapeNames, scope),
    method: readMethodSettings({ power, degree: m[1] - 1, stencilSize: SIZES[m[1]] }, 2, scope),
    solver: readSolverSettings({ tolerance: 1e-10 }, scope),
  };
  const section = {
    ...problem,
    continuity: 'collocated',
    gradientDegree: m[0] - 1,
    gradientStencilSize: SIZES[m[0]],
  };
  return [
    setting,
    readOptions(OPTIONS, section, scope, 'problem'),
    await cloudOf(domain, pressure, job),
  ] as const;
}
