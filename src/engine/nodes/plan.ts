import { InputError } from '../errors';
import type { Domain } from '../geometry/domain';
import { diagonalOf } from '../geometry/vector';
import { formatCount } from '../text';
import { MAX_NODES } from './node-set';
import type { NodeSettings } from './settings';
import { spacingOf, uniformSpacing, type Spacing } from './spacing';
import { surveySpacing } from './survey';

/** The node count when neither a spacing nor a count is given. */
export const DEFAULT_COUNT = { 2: 3000, 3: 8000 };

/** The spacing and what it will give, known before any node is placed. */
export interface NodePlan {
  spacing: Spacing;
  /** The number of nodes to aim for, if the spacing is to be scaled. */
  target: number | undefined;
  expected: number;
  /** The factor on the spacing that is predicted to give a number of nodes. */
  factorFor(count: number): number;
}

export function planNodes(domain: Domain, settings: NodeSettings): NodePlan {
  const { dimension } = domain;
  const spacing = settings.spacing
    ? spacingOf(settings.spacing, domain)
    : uniformSpacing(diagonalOf(domain.bounds));
  const { volumeLoad, boundaryLoad } = surveySpacing(domain, spacing);
  const density = settings.generator.density[dimension];
  const predict = (factor: number): number =>
    (density.volume * volumeLoad) / factor ** dimension +
    (density.boundary * boundaryLoad) / factor ** (dimension - 1);
  const target = settings.count ?? (settings.spacing ? undefined : DEFAULT_COUNT[dimension]);
  const expected = target ?? predict(1);
  if (!(expected <= MAX_NODES)) {
    throw new InputError(
      `This spacing needs about ${formatCount(Number(expected.toPrecision(2)))} nodes. The limit is ${formatCount(MAX_NODES)}.`,
      {
        path: 'nodes.spacing',
        remedy: { label: 'Scale it to 20,000 nodes', set: { 'nodes.count': 20_000 } },
      },
    );
  }
  return {
    spacing,
    target,
    expected,
    factorFor(count) {
      let factor = 1;
      for (let round = 0; round < 40; round++) factor *= (predict(factor) / count) ** (1 / dimension);
      return factor;
    },
  };
}
