import type { Case } from '../case';
import { channelScene } from '../stokes-scene';

export default {
  summary: 'Stokes flow past a cylinder on 50,000 velocity nodes, on two threads',
  async run(bench) {
    // The process may have held more for an earlier case, so its own peak would not do.
    let peak = 0;
    const sample = (): void => void (peak = Math.max(peak, process.memoryUsage.rss()));
    const before = process.resourceUsage().maxRSS;
    const timer = setInterval(sample, 20);
    const { seconds, solution } = await bench
      .solve(channelScene(50_000), 2)
      .finally(() => clearInterval(timer));
    sample();
    const after = process.resourceUsage().maxRSS;
    return [
      { name: 'total', value: seconds.total, unit: 's', most: 20 },
      { name: 'peak memory', value: (after > before ? 1024 * after : peak) / 1e9, unit: 'GB', most: 1 },
      { name: 'flux imbalance', value: Math.abs(solution.quantities.fluxImbalance), most: 1e-4 },
    ];
  },
} satisfies Case;
