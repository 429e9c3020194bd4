import { extent, gather, indicesWhere } from '../arrays';
import { InputError } from '../errors';
import { scopeOf } from '../experiment';
import { domainOf } from '../geometry/build-domain';
import type { Domain } from '../geometry/domain';
import { centerOf, diagonalOf, mix, pointAt } from '../geometry/vector';
import type { Job } from '../job';
import { relativeTo, type FieldPicture } from '../picture/picture';
import type { Display } from '../session/session';
import type { Analysis, Plan } from './analysis';
import { experimentAt } from './inputs';
import { samplesOfField } from './reading';

/** More sampled outlines than this would only blur. */
const MOST_OUTLINES = 64;

const linesOf = (domain: Domain): Float64Array =>
  domain.dimension === 2 ? domain.facets.corners : domain.edges;

export interface SampledOutline {
  /** Pairs of points, relative to the picture's origin. */
  lines: Float32Array;
  /** Its quadrature weight, over the greatest. */
  weight: number;
}

/** Where the boundary of each weighty sample departs from the nominal one. In 3D, its sharp edges. */
export function sampledOutlines({ grids: [grid], samples, ensemble }: Plan): SampledOutline[] {
  const { domain: nominal } = ensemble.nominal;
  const [origin, hair] = [centerOf(nominal.bounds), 1e-4 * diagonalOf(nominal.bounds)];
  const greatest = Math.max(...grid.weights);
  return grid.weights
    .map((weight, j) => ({ weight: weight / greatest, domain: samples[j].domain }))
    .filter(({ domain }) => domain !== nominal)
    .sort((a, b) => b.weight - a.weight)
    .slice(0, MOST_OUTLINES)
    .map(({ weight, domain }) => {
      const all = linesOf(domain);
      const moved = indicesWhere(all.length / 6, (k) => {
        const middle = mix(pointAt(all, 2 * k), pointAt(all, 2 * k + 1), 0.5);
        return domain.dimension === 3 || nominal.distance(...middle, 2 * hair) > hair;
      });
      return { weight, lines: relativeTo(origin, gather(all, moved, 6)) };
    });
}

/** The solution at one ξ, from the polynomial. */
export interface Surrogate {
  geometryId: number;
  output: number;
  /** Its range spans all the samples, so that the colours hold still. */
  picture: FieldPicture;
  onCut?: Float32Array;
  /** If the picture moves with the shape: how far each vertex of the sheet does along x and y, and the outline. */
  moved?: { by: Float32Array[]; lines: Float32Array };
}

function linesAt({ ensemble }: Plan, xi: readonly number[]): Float64Array {
  try {
    const experiment = experimentAt(ensemble.nominal.experiment, ensemble.variables, xi);
    return linesOf(domainOf(experiment.domain, scopeOf(experiment)));
  } catch (error) {
    // The polynomial reaches beyond the valid shapes.
    if (error instanceof InputError) return new Float64Array();
    throw error;
  }
}

export async function surrogateOf(
  { plan, analysis, display }: { plan: Plan; analysis: Analysis; display: Display },
  name: string,
  xi: readonly number[],
  job: Job,
): Promise<Surrogate> {
  const { samples, expansion } = analysis;
  const { painter, result } = display;
  const { domain, nodes } = result;
  const { moving } = plan.ensemble;
  const reshapes = moving && domain.dimension === 2 && samples.some((sample) => sample.domain !== domain);
  const all = await samplesOfField(
    samples,
    name,
    reshapes || (moving && plan.uncertainty.frame === 'moving'),
    result,
    job,
  );
  const values = expansion.grid.interpolate(all, xi);
  const { label = name, signed, range } = result.solution.fields.find((field) => field.name === name) ?? {};
  const surrogate = {
    geometryId: painter.id,
    output: expansion.at(xi),
    picture: painter.paint({ name, label, signed, values, range: range ?? extent(all.flatMap(extent)) }),
    onCut: painter.paintCut(values),
  };
  if (!reshapes) return surrogate;
  const places = expansion.grid.interpolate(
    samples.map(({ outcome }) => outcome.nodes.positions),
    xi,
  );
  const by = [0, 1].map((axis) => {
    const moves = nodes.spacing.map((_, i) => places[3 * i + axis] - nodes.positions[3 * i + axis]);
    return painter.paint({ name, label, values: moves }).onSheet;
  });
  return { ...surrogate, moved: { by, lines: relativeTo(centerOf(domain.bounds), linesAt(plan, xi)) } };
}
