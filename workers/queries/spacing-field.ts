import { scopeOf, type Experiment } from '../../src/engine/experiment';
import { buildDomain } from '../../src/engine/geometry/build-domain';
import { leavesOf, readShapes } from '../../src/engine/geometry/shape-tree';
import { forecastNodes } from '../../src/engine/nodes/plan';
import { readNodeSettings } from '../../src/engine/nodes/settings';
import {
  backdropOf,
  FLAT,
  spacingPicture,
  type Backdrop,
  type SpacingPicture,
} from '../../src/engine/nodes/spacing-picture';
import type { Plane } from '../../src/engine/picture/solid-sheets';
import { Stages, type Cache } from '../../src/engine/pipeline/stages';
import type { QueryContext } from '../../src/engine/session/session';

/** The domain and its triangles outlast a change of spacing, which keeps painting quick. */
const cache: Cache = new Map();

/** The spacing of a scene that need not have been solved, or be solvable. */
export default async function spacingField(
  { job, signal }: QueryContext,
  { experiment, plane }: { experiment: Experiment; plane?: Plane },
): Promise<SpacingPicture> {
  const stages = new Stages({ cache, signal });
  const scope = scopeOf(experiment);
  const shapes = readShapes(experiment.domain, scope);
  const { surface } = experiment;
  const domain = await stages.cached('nodes', 'domain', [shapes, surface], () =>
    buildDomain(shapes, scope, surface),
  );
  const settings = readNodeSettings(experiment.nodes, scope);
  const names = leavesOf(shapes).flatMap((leaf) => leaf.names);
  const plan = await stages.cached('nodes', 'plan', [domain, settings], () =>
    forecastNodes(domain, settings, names),
  );
  const planes = domain.dimension === 2 ? [FLAT] : plane && !surface ? [undefined, plane] : [undefined];
  const backdrops: Backdrop[] = [];
  for (const [k, each] of planes.entries())
    backdrops.push(
      await stages.cached('nodes', `backdrop ${k}`, [domain, each], () => backdropOf(domain, each, job)),
    );
  return spacingPicture(domain, plan, backdrops, job);
}
