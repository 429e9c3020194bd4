import { runExperiment, type Result } from '../../engine/pipeline/run';
import { Stages } from '../../engine/pipeline/stages';
import { summarize, type Summary } from '../../engine/pipeline/summary';
import { systemOf } from '../../engine/problems/assembled';
import { formatCount, formatNumber } from '../../engine/text';
import { describeSolves } from '../../engine/uncertainty/design';
import { readUncertainty } from '../../engine/uncertainty/inputs';
import { isUncertain } from '../../engine/uncertainty/options';
import { systemFiles } from '../../formats/matrix-market';
import { extensionOf } from '../../formats/reader';
import { drawingOf, solutionTable, writerFor } from '../../formats/writers';
import type { Scene } from '../../scene/scene';
import { columns, report, listFlag, type Command } from '../command';
import { writeTable, writeText } from '../files';
import { SCENE_FLAGS, SCENE_USAGE, sceneFrom } from '../scene-input';
import { THREAD_FLAGS, withThreads } from '../threads';

function describe({ nodes, dimension, iterations, quantities, seconds }: Summary): string {
  return columns([
    ['nodes', `${formatCount(nodes)} in ${dimension}D`],
    ['iterations', formatCount(iterations)],
    ...Object.entries(quantities).map(([name, value]) => [name, formatNumber(value, 7)]),
    [
      'seconds',
      Object.entries(seconds)
        .map(([stage, time]) => `${stage} ${time.toFixed(3)}`)
        .join(', '),
    ],
  ]);
}

const MATRIX = 'mtx';
const isMatrix = (path: string): boolean => extensionOf(path) === MATRIX;

async function writeResult(
  path: string,
  { domain, nodes, solution }: Result,
  { view }: Scene,
): Promise<void> {
  const { fields } = solution;
  if (!isMatrix(path))
    return writeTable(path, { ...solutionTable(nodes, fields), drawing: drawingOf(domain, fields, view) });
  const [stem, system] = [path.slice(0, -MATRIX.length - 1), await systemOf(solution, nodes.count)];
  for (const { name, pieces } of systemFiles(stem, system, nodes.dimension)) await writeText(name, pieces);
}

export const solve: Command = {
  usage: `${SCENE_USAGE} [--threads N] [--out FILE]…`,
  summary: 'Runs a scene to the end.',
  positionals: [0, 1],
  flags: { ...SCENE_FLAGS, ...THREAD_FLAGS, out: { type: 'string', multiple: true } },
  async run(args) {
    const outs = listFlag(args, 'out');
    for (const out of outs) if (!isMatrix(out)) writerFor(out, [MATRIX]);
    const { scene, warnings } = await sceneFrom(args);
    if (isUncertain(scene))
      report(`The uncertain inputs take ${describeSolves(readUncertainty(scene))}, besides the nominal one.`);
    const result = await withThreads(args, (control) => runExperiment(scene, new Stages(control)));
    const summary = summarize(result);
    summary.warnings.unshift(...warnings);
    for (const warning of summary.warnings) report(`Warning: ${warning}`);
    for (const out of outs) await writeResult(out, result, scene);
    return { json: summary, text: describe(summary) };
  },
};
