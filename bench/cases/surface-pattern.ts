import { findPreset } from '../../src/presets';
import { withValues } from '../../src/scene/key-paths';
import { median, type Case } from '../case';

export default {
  summary:
    'Turing spots on 5,000 nodes of a surface: steps a second, and the setup by patches and by stencils.',
  async run(bench) {
    const { scene } = findPreset('turing-spots');
    const runs = [];
    for (let k = 0; k < Math.min(3, bench.runs); k++) runs.push(await bench.solve(scene));
    const setup = async (method: object): Promise<number> => {
      const { seconds } = await bench.solve(
        withValues(scene, { method, 'problem.endTime': 1, 'problem.timeStep': 1 }),
      );
      return seconds.stencils + seconds.weights;
    };
    const [patches, stencils] = [await setup({}), await setup({ type: 'rbf-fd', stencilSize: 60 })];
    return [
      { name: 'nodes', value: runs[0].nodes.count, least: 4750 },
      { name: 'steps', value: runs[0].solution.quantities.steps },
      {
        name: 'steps a second',
        value: median(runs.map(({ solution, seconds }) => solution.quantities.steps / seconds.solve)),
        least: 200,
      },
      { name: 'Laplacian by D-RBF-PU', value: patches, unit: 's' },
      { name: 'Laplacian by RBF-FD, as many nodes to a stencil', value: stencils, unit: 's' },
      { name: 'ratio of the two', value: stencils / patches },
    ];
  },
} satisfies Case;
