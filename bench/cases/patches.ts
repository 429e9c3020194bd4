import { readMethodSettings } from '../../src/engine/methods/settings';
import type { Section } from '../../src/engine/options';
import { Stages } from '../../src/engine/pipeline/stages';
import { median, type Case, type Figure } from '../case';

const NODES = 20_000;

/** A stencil costs the cube of its size and a patch's node the square, so the gain grows with the size. */
const SETTINGS = [
  { name: 'defaults', method: {}, least: 5 },
  { name: 'nearest of patches of 90', method: { weight: 'nearest', patchSize: 90 }, least: 5 },
  { name: 'nearest of patches of 50', method: { weight: 'nearest' } },
];

export default {
  summary: 'The Laplacian on 20,000 nodes by D-RBF-PU, and by RBF-FD with equally large stencils',
  async run(bench) {
    const domain = { type: 'ball', center: [0, 0], radius: 1 };
    const { cloud, nodes } = await bench.solve({ domain, nodes: { count: NODES }, method: { degree: 2 } });
    const request = { slot: 'u', sources: cloud, centres: cloud, rows: nodes.interior };

    /** From the cloud to the sparse matrix on one thread, with the search for neighbours or the cover. */
    async function assemble(section: Section): Promise<{ seconds: number; perRow: number }> {
      const method = readMethodSettings({ power: 5, degree: 4, ...section }, 2, new Map());
      const stages = new Stages();
      const [matrix] = await method.type.operators({ ...request, operators: ['laplacian'] }, method, stages);
      const perRow = Math.round(matrix.indices.length / nodes.interior.length);
      return { seconds: stages.seconds().total, perRow };
    }

    const figures: Figure[] = [];
    for (const { name, method, least } of SETTINGS) {
      const byPatches = { type: 'd-rbf-pu', ...method };
      // The first run of each only warms it up.
      const { perRow } = await assemble(byPatches);
      await assemble({ stencilSize: perRow });
      const patches: number[] = [];
      const stencils: number[] = [];
      for (let run = 0; run < bench.runs; run++) {
        patches.push((await assemble(byPatches)).seconds);
        stencils.push((await assemble({ stencilSize: perRow })).seconds);
      }
      const speedUp = median(stencils.map((seconds, run) => seconds / patches[run]));
      figures.push(
        { name: `D-RBF-PU, ${name}`, value: median(patches), unit: 's' },
        { name: `RBF-FD, ${perRow} nodes per stencil`, value: median(stencils), unit: 's' },
        { name: `speed-up, ${name}`, value: speedUp, least },
      );
    }
    return figures;
  },
} satisfies Case;
