import { gather } from '../arrays';
import type { Job } from '../job';
import { localOperators } from '../methods/local-operators';
import type { MethodSettings } from '../methods/method';
import { soundSize } from '../methods/stencil-weights';
import type { Section } from '../options';
import type { Result } from '../pipeline/run';
import type { InspectedOperator } from '../problems/problem';
import type { StencilRequest } from '../stencils/nearest';
import { selectStencils } from '../stencils/select';
import type { Specimen, TestFunction } from './specimen';

/** The Laplacian that the solve used, if it has one with a stencil of its own at each node. */
export function solvedLaplacian({ solution, method }: Result): InspectedOperator | undefined {
  return method.type.operators === localOperators
    ? solution.operators.find(({ tex }) => tex === '\\Delta')
    : undefined;
}

/** The points that the solve's stencils are drawn from, ghosts included. */
export function requestOf(result: Result): StencilRequest {
  const { solution, cloud } = result;
  return { sources: (solvedLaplacian(result) ?? solution.operators.at(0))?.sources ?? cloud, centres: cloud };
}

/** The settings as a scene would give them, with every parameter filled in. */
function sectionOf({ type, basis, selection, values }: MethodSettings): Section {
  const all: Record<string, unknown> = {
    ...(type.formula && { type: type.id, ...values }),
    ...(selection.part.formula && { selection: selection.part.id, ...selection.values }),
    kernel: basis.kernel,
    ...basis.values,
    ...(basis.values.epsilon !== undefined && { shape: undefined }),
  };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
}

/** The stencil that the Laplacian has at a node. */
export async function specimenAt(
  result: Result,
  index: number,
  test: TestFunction,
  job: Job,
): Promise<Specimen> {
  const { method, nodes } = result;
  const { dimension } = nodes;
  const size = method.stencilSize;
  const request = { ...requestOf(result), rows: Int32Array.of(index) };
  let { degree } = method.basis;
  const target = { dimension, size, least: soundSize(dimension, degree, size) };
  // A formula drops nodes from the matrix, and the microscope wants all that it chose among.
  const matrix = method.formula ? undefined : solvedLaplacian(result)?.matrix;
  const used = matrix?.indices.subarray(matrix.starts[index], matrix.starts[index + 1]);
  const indices = used?.length
    ? used
    : (await selectStencils(request, method.selection, target, job)).indices;
  while (degree > 2 && indices.length < soundSize(dimension, degree, size)) degree--;
  const at = (positions: Float64Array, i: number): number[] =>
    [...gather(positions, [i], 3)].slice(0, dimension);
  return {
    nodes: Array.from(indices, (j) => at(request.sources.positions, j)),
    center: at(nodes.positions, index),
    operator: 'laplacian',
    method: { ...sectionOf(method), degree },
    spacing: nodes.spacing[index],
    ...test,
  };
}
