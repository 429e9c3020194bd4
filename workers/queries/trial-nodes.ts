import type { Notice } from '../../src/engine/errors';
import { scopeOf, type Experiment } from '../../src/engine/experiment';
import { readMethodSettings } from '../../src/engine/methods/settings';
import { qualityFigures, type QualityFigures } from '../../src/engine/nodes/quality/figures';
import type { MeasureName } from '../../src/engine/nodes/quality/measures';
import { reportMeasure, type MeasureReport } from '../../src/engine/nodes/quality/report';
import { outlineOf } from '../../src/engine/picture/painter';
import type { Geometry } from '../../src/engine/picture/picture';
import { planRun, runNodes } from '../../src/engine/pipeline/run';
import { Stages } from '../../src/engine/pipeline/stages';
import { problemOf } from '../../src/engine/problems';
import type { QueryContext } from '../../src/engine/session/session';

export interface Trial {
  geometry: Geometry;
  figures: QualityFigures;
  report: MeasureReport;
  warnings: Notice[];
}

/** Makes and measures the nodes of a scene, without solving on them. */
export default async function trialNodes(
  { job, pool, signal }: QueryContext,
  { experiment, measure }: { experiment: Experiment; measure: MeasureName },
): Promise<Trial> {
  const stages = new Stages({ pool, signal });
  const planned = await planRun(experiment, stages);
  const { domain } = planned;
  const { nodes } = await runNodes(planned, stages);
  const preferred = problemOf(experiment.problem).methodDefaults?.(domain.dimension);
  const method = readMethodSettings(experiment.method, domain.dimension, scopeOf(experiment), preferred);
  return {
    geometry: outlineOf(domain, nodes, 0),
    figures: await qualityFigures(domain, nodes, job),
    report: await reportMeasure({ domain, nodes, method }, measure, job),
    warnings: stages.warnings.filter(({ path }) => path?.startsWith('nodes')),
  };
}
