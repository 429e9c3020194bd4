import { extent } from '../arrays';
import { InputError } from '../errors';
import type { Domain } from '../geometry/domain';
import { diagonalOf } from '../geometry/vector';
import { NeighbourSearch } from '../stencils/neighbour-search';
import { formatCount, formatNumber, formatPoint } from '../text';
import { MAX_NODES, type RawNodes } from './node-set';
import type { NodeSettings } from './settings';
import { limitedSpacing, shapedSpacing } from './sources/combine';
import { MAX_GRADING, vanishingSpacing, type Source, type Spacing } from './spacing';
import { surveySpacing, type Survey } from './survey';

/** The node count when neither a spacing nor a count is given. */
export const DEFAULT_COUNT = { 2: 3000, 3: 8000, surface: 4000 };
/** The nodes per square of the spacing on a domain that is a surface. */
export const SURFACE_DENSITY = { volume: 0, boundary: 0.948 };

/** The spacing and what it will give, known before any node is placed. */
export interface NodePlan {
  spacing: Spacing;
  /** Of `spacing`, before any factor. */
  survey: Pick<Survey, 'least' | 'greatest'> & Partial<Survey>;
  /** The number of nodes to aim for, if the spacing is to be scaled. */
  target: number | undefined;
  expected: number;
  /** The factor on the spacing that is predicted to give a number of nodes. */
  factorFor(count: number): number;
}

/** Ready-made nodes are not scaled, and their spacing is that of the nearest one. */
function planOfGiven({ positions, spacing }: RawNodes): NodePlan {
  let search: NeighbourSearch | undefined;
  const [least, greatest] = extent(spacing);
  return {
    spacing: {
      at: (x, y, z) =>
        spacing[(search ??= new NeighbourSearch(positions)).nearest(Float64Array.of(x, y, z), 1)[0]],
    },
    survey: { least, greatest },
    target: undefined,
    expected: spacing.length,
    factorFor: () => 1,
  };
}

/** The last defence against a cusp that the survey missed: the fill stops when it gets there. */
function guarded(source: Source, domain: Domain, { greatest }: Survey): Spacing {
  if (source.constant) return source;
  const floor = Math.min(greatest, diagonalOf(domain.bounds)) / MAX_GRADING;
  return {
    at(x, y, z) {
      const value = source.at(x, y, z);
      if (value < floor) throw vanishingSpacing([x, y, z], domain);
      return value;
    },
  };
}

function planOf(
  domain: Domain,
  source: Source,
  { generator }: NodeSettings,
  target: number | undefined,
): NodePlan {
  const { dimension } = domain;
  const survey = surveySpacing(domain, source);
  if (!(survey.volumeLoad > 0 && survey.volumeLoad < Infinity)) {
    throw new InputError(
      `Spacing is ${formatNumber(survey.least)} at ${formatPoint(survey.finestAt, dimension)}, which is out of all proportion to the domain.`,
      { path: 'nodes.spacing', marks: [...survey.finestAt] },
    );
  }
  const density = domain.surface ? SURFACE_DENSITY : generator.density[dimension];
  const predict = (factor: number): number =>
    (density.volume * survey.volumeLoad) / factor ** dimension +
    (density.boundary * survey.boundaryLoad) / factor ** (dimension - 1);
  return {
    spacing: guarded(source, domain, survey),
    survey,
    target,
    expected: target ?? predict(1),
    factorFor(count) {
      let factor = 1;
      for (let round = 0; round < 40; round++) factor *= (predict(factor) / count) ** (1 / dimension);
      return factor;
    },
  };
}

/**
 * Finds, by the secant method, the scale at which a plan gives its target with no further factor, so that
 * limits in lengths and slopes hold as stated. Where they alone need more nodes, the count wins.
 */
function planAtTarget(planAt: (scale: number) => NodePlan, firstScale: number, target: number): NodePlan {
  let plan = planAt(firstScale);
  let [logScale, miss, response] = [Math.log(firstScale), Math.log(plan.factorFor(target)), 1];
  for (let round = 0; round < 6 && Math.abs(miss) > 0.01 && response > 0.02; round++) {
    const step = Math.max(-1.5, Math.min(1.5, miss / response));
    plan = planAt(Math.exp((logScale += step)));
    const before = miss;
    miss = Math.log(plan.factorFor(target));
    response = (before - miss) / step;
  }
  return plan;
}

/** The plan, however many nodes it needs. `shapeNames` are known even where they have left the boundary. */
export function forecastNodes(
  domain: Domain,
  settings: NodeSettings,
  shapeNames: readonly string[] = [],
): NodePlan {
  if (domain.givenNodes) return planOfGiven(domain.givenNodes);
  const usual = DEFAULT_COUNT[domain.surface ? 'surface' : domain.dimension];
  const target = settings.count ?? (settings.spacing ? undefined : usual);
  const shaped = shapedSpacing(domain, settings, shapeNames);
  const free = planOf(domain, shaped, settings, target);
  const scale = target ? free.factorFor(target) : 1;
  const limited = limitedSpacing(domain, shaped, settings, scale);
  if (!limited) return free;
  const planAt = (factor: number): NodePlan => planOf(domain, limited(factor), settings, target);
  return target ? planAtTarget(planAt, scale, target) : planAt(1);
}

/** The same, refused when it passes the limit on the number of nodes. */
export function planNodes(
  domain: Domain,
  settings: NodeSettings,
  shapeNames: readonly string[] = [],
): NodePlan {
  const plan = forecastNodes(domain, settings, shapeNames);
  if (plan.expected <= MAX_NODES) return plan;
  const { least, greatest, finestAt } = plan.survey;
  if (!finestAt) {
    throw new InputError(
      `There are ${formatCount(plan.expected)} nodes. The limit is ${formatCount(MAX_NODES)}.`,
      { path: 'domain' },
    );
  }
  const graded = greatest > 1.01 * least;
  const where = graded
    ? ` It is finest, ${formatNumber(least)}, at ${formatPoint(finestAt, domain.dimension)}.`
    : '';
  throw new InputError(
    `This spacing needs about ${formatCount(Number(plan.expected.toPrecision(2)))} nodes. The limit is ${formatCount(MAX_NODES)}.${where}`,
    {
      path: 'nodes.spacing',
      ...(graded && { marks: [...finestAt] }),
      remedy: { label: 'Scale it to 20,000 nodes', set: { 'nodes.count': 20_000 } },
    },
  );
}
