import { findPreset } from '../../src/presets';
import { withValues } from '../../src/scene/key-paths';
import { median, type Case } from '../case';

export default {
  summary: 'The plastic tube on 1,350 nodes, under the 26 pressures from 8 to 10.5.',
  async run(bench) {
    const scene = withValues(findPreset('plastic-tube').scene, { 'problem.load': '(8 + 2.5 t) / pressure' });
    const results = [];
    for (let k = 0; k < bench.runs; k++) results.push(await bench.solve(scene));
    const [{ nodes, solution }] = results;
    const { steps, newtonIterations, frontRadius } = solution.quantities;
    return [
      { name: 'all loads', value: median(results.map(({ seconds }) => seconds.total)), unit: 's', most: 5 },
      { name: 'nodes', value: nodes.count, least: 1280 },
      { name: 'loads', value: steps + 1, least: 26 },
      { name: 'Newton iterations', value: newtonIterations },
      { name: 'front radius', value: frontRadius, least: 1.087, most: 1.147 },
    ];
  },
} satisfies Case;
