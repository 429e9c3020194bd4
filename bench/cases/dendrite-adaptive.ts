import { findPreset } from '../../src/presets';
import { withValues } from '../../src/scene/key-paths';
import type { Case } from '../case';

export default {
  summary: 'The dendrite at spacing 0.4, on all the nodes and on the quadtree, in processor time.',
  slow: true,
  async run(bench) {
    const timed = async (adaptive: boolean): Promise<{ seconds: number; tipSpeed: number }> => {
      const changes = { 'parameters.spacing.value': 0.4, 'problem.adaptive': adaptive };
      const before = process.cpuUsage();
      const { solution } = await bench.solve(withValues(findPreset('dendrite').scene, changes));
      const { user, system } = process.cpuUsage(before);
      return { seconds: (user + system) / 1e6, tipSpeed: solution.quantities.tipSpeed };
    };
    const [adaptive, uniform] = [await timed(true), await timed(false)];
    return [
      { name: 'uniform', value: uniform.seconds, unit: 's' },
      { name: 'adaptive', value: adaptive.seconds, unit: 's' },
      { name: 'speed-up', value: uniform.seconds / adaptive.seconds, least: 3 },
      { name: 'uniform tip speed', value: uniform.tipSpeed },
      { name: 'change in tip speed', value: Math.abs(adaptive.tipSpeed / uniform.tipSpeed - 1), most: 0.02 },
    ];
  },
} satisfies Case;
