import type { Case } from '../case';
import { channelScene } from '../stokes-scene';

export default {
  summary: 'Stokes flow past a cylinder on 50,000 velocity nodes, on two threads',
  async run(bench) {
    const { seconds, solution } = await bench.solve(channelScene(50_000), 2);
    return [
      { name: 'total', value: seconds.total, unit: 's', most: 20 },
      { name: 'peak memory', value: (1024 * process.resourceUsage().maxRSS) / 1e9, unit: 'GB', most: 1 },
      { name: 'flux imbalance', value: Math.abs(solution.quantities.fluxImbalance), most: 1e-4 },
    ];
  },
} satisfies Case;
