import { median, type Case } from '../case';
import { channelScene } from '../stokes-scene';

export default {
  summary: 'Stokes flow past a cylinder on 5,000 velocity nodes, on two threads',
  async run(bench) {
    const scene = channelScene(5000);
    const { quantities } = (await bench.solve(scene, 2)).solution;
    const seconds: number[] = [];
    for (let run = 0; run < bench.runs; run++) seconds.push((await bench.solve(scene, 2)).seconds.total);
    return [
      { name: 'total', value: median(seconds), unit: 's', most: 1 },
      { name: 'flux imbalance', value: Math.abs(quantities.fluxImbalance), most: 2e-3 },
    ];
  },
} satisfies Case;
