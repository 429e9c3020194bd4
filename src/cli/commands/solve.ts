import { runExperiment } from '../../engine/pipeline/run';
import { Stages } from '../../engine/pipeline/stages';
import { summarize, type Summary } from '../../engine/pipeline/summary';
import { formatCount, formatNumber } from '../../engine/text';
import { solutionTable, writerFor } from '../../formats/writers';
import { columns, report, textFlag, type Command } from '../command';
import { writeTable } from '../files';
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

export const solve: Command = {
  usage: `${SCENE_USAGE} [--threads N] [--out FILE]`,
  summary: 'Runs a scene to the end.',
  positionals: [0, 1],
  flags: { ...SCENE_FLAGS, ...THREAD_FLAGS, out: { type: 'string' } },
  async run(args) {
    const out = textFlag(args, 'out');
    if (out !== undefined) writerFor(out);
    const { scene, warnings } = await sceneFrom(args);
    const result = await withThreads(args, (control) => runExperiment(scene, new Stages(control)));
    const summary = summarize(result);
    summary.warnings.unshift(...warnings);
    for (const warning of summary.warnings) report(`Warning: ${warning}`);
    if (out !== undefined) await writeTable(out, solutionTable(result.nodes, result.solution.fields));
    return { json: summary, text: describe(summary) };
  },
};
