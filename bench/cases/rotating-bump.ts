import { findPreset } from '../../src/presets';
import { median, type Case } from '../case';

export default {
  summary: 'One revolution of the bump on 10,000 nodes, from the scene to the last step, on two threads.',
  async run(bench) {
    const { scene } = findPreset('rotating-bump');
    const results = [];
    for (let k = 0; k < bench.runs; k++) results.push(await bench.solve(scene, 2));
    const { rmsError, steps } = results[0].solution.quantities;
    return [
      {
        name: 'revolution',
        value: median(results.map(({ seconds }) => seconds.total)),
        unit: 's',
        most: 1.5,
      },
      { name: 'stepping alone', value: median(results.map(({ seconds }) => seconds.solve)), unit: 's' },
      { name: 'steps', value: steps },
      { name: 'RMS error', value: rmsError, most: 1.5e-4 },
    ];
  },
} satisfies Case;
