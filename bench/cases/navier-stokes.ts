import { plainJob } from '../../src/engine/job';
import { startExperiment } from '../../src/engine/pipeline/run';
import { Stages } from '../../src/engine/pipeline/stages';
import { takeStep } from '../../src/engine/time/march';
import { findPreset } from '../../src/presets';
import { withValues } from '../../src/scene/key-paths';
import type { Case, Figure } from '../case';

const [WARM_UP, STEPS] = [30, 150];

/** Each cavity at the top of its slider, where it takes longest, with its published value and the error allowed. */
const CAVITIES = [
  ['lid-cavity', 'Re', 1000, 'psiMin', -0.1189, 3],
  ['heated-cavity', 'Ra', 1e6, 'nusselt', 8.8252, 1.5],
] as const;

async function stepsPerSecond(id: string): Promise<Figure> {
  const scene = withValues(findPreset(id).scene, { 'nodes.count': 5000 });
  const { evolution } = (await startExperiment(scene, new Stages())).solution;
  if (!evolution) throw new Error(`${id} does not depend on time.`);
  let [state, began] = [evolution.start, 0];
  for (let step = -WARM_UP; step < STEPS; step++) {
    if (step === 0) began = performance.now();
    state = await takeStep(evolution, state, plainJob());
  }
  const value = (1000 * STEPS) / (performance.now() - began);
  return { name: `${id}, 5,000 nodes`, value, unit: 'steps/s', least: 60 };
}

export default {
  summary:
    'Steps of Navier-Stokes flow on 5,000 nodes, and the two cavities from the scene to their steady state.',
  async run(bench) {
    const figures: Figure[] = [];
    for (const id of ['lid-cavity', 'heated-cavity', 'cylinder-channel'])
      figures.push(await stepsPerSecond(id));
    for (const [id, parameter, value, quantity, published, most] of CAVITIES) {
      const scene = withValues(findPreset(id).scene, { [`parameters.${parameter}.value`]: value });
      const { seconds, solution } = await bench.solve(scene);
      const error = 100 * Math.abs(solution.quantities[quantity] / published - 1);
      figures.push(
        { name: `${id} to its steady state`, value: seconds.total, unit: 's', most: 30 },
        { name: `error of ${quantity}`, value: error, unit: '%', most },
      );
    }
    return figures;
  },
} satisfies Case;
