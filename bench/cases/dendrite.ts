import { findPreset } from '../../src/presets';
import type { Case } from '../case';

export default {
  summary: 'The default dendrite, from the scene to t = 100, on one thread.',
  async run(bench) {
    const { seconds, solution } = await bench.solve(findPreset('dendrite').scene);
    return [
      { name: 'to t = 100', value: seconds.total, unit: 's', most: 15 },
      {
        name: 'tip speed over the exact one',
        value: solution.quantities.speedRatio,
        least: 0.95,
        most: 1.05,
      },
    ];
  },
} satisfies Case;
