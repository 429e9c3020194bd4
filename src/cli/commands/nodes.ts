import { qualityFigures } from '../../engine/nodes/quality/figures';
import { figureRows } from '../../engine/nodes/quality/measures';
import { planRun, runNodes } from '../../engine/pipeline/run';
import { Stages } from '../../engine/pipeline/stages';
import { formatCount, plural } from '../../engine/text';
import { nodeTable, writerFor } from '../../formats/writers';
import { report, textFlag, type Command } from '../command';
import { writeTable } from '../files';
import { SCENE_FLAGS, SCENE_USAGE, sceneFrom } from '../scene-input';
import { THREAD_FLAGS, withThreads } from '../threads';

export const nodes: Command = {
  usage: `${SCENE_USAGE} [--threads N] [--quality] --out FILE`,
  summary: 'Generates the nodes of a scene, with their normals and spacing.',
  positionals: [0, 1],
  flags: { ...SCENE_FLAGS, ...THREAD_FLAGS, out: { type: 'string' }, quality: { type: 'boolean' } },
  async run(args) {
    const out = textFlag(args, 'out');
    if (out !== undefined) writerFor(out);
    const { scene, warnings } = await sceneFrom(args);
    return withThreads(args, async (control) => {
      const stages = new Stages(control);
      const planned = await planRun(scene, stages);
      const { nodes } = await runNodes(planned, stages);
      const seconds = stages.seconds();
      const quality = args.flags.quality
        ? await qualityFigures(planned.domain, nodes, stages.enter('nodes'))
        : undefined;
      warnings.push(...stages.warnings.map(({ message }) => message));
      for (const warning of warnings) report(`Warning: ${warning}`);
      if (out !== undefined)
        await writeTable(out, { ...nodeTable(nodes), drawing: { domain: planned.domain } });
      return {
        json: {
          nodes: nodes.count,
          boundary: nodes.boundary.length,
          dimension: nodes.dimension,
          quality,
          seconds,
          warnings,
        },
        text: [
          `${plural(nodes.count, 'node')} in ${nodes.dimension}D, ${formatCount(nodes.boundary.length)} of them on the boundary.`,
          ...(quality ? figureRows(quality).map(([name, value]) => `${name}: ${value}`) : []),
        ].join('\n'),
      };
    });
  },
};
