import type { LabPage } from '../browser';
import { median, type Case } from '../case';
import { sceneOf, W2 } from '../workloads';

const shown = (lab: LabPage): Promise<{ isolated: boolean; positions: number[]; values: number[] }> =>
  lab.page.evaluate(() => ({
    isolated: crossOriginIsolated,
    positions: [...(window.watched.latest?.geometry?.nodes.positions ?? [NaN])],
    values: [...(window.watched.latest?.fields[0].onNodes ?? [NaN])],
  }));

const gap = (a: number[], b: number[]): number =>
  a.length === b.length ? a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0) : Infinity;

export default {
  summary: 'The page on a host that sends no isolation headers, against one isolated thread.',
  slow: true,
  async run(bench) {
    const scene = sceneOf({ ...W2, count: 30_000 });
    const labs = [
      await bench.page({ isolated: false, path: '/' }),
      await bench.page({ threads: 1, path: '/' }),
    ];
    const ratios: number[] = [];
    for (let run = 0; run <= bench.runs; run++) {
      const [open, single] = [await labs[0].solve(scene), await labs[1].solve(scene)];
      ratios.push(open.summary.seconds.total / single.summary.seconds.total);
    }
    const [open, single] = await Promise.all(labs.map(shown));
    if (open.isolated || !single.isolated) throw new Error('The two pages do not differ in isolation.');
    return [
      { name: 'Largest difference in the nodes', value: gap(open.positions, single.positions), most: 0 },
      { name: 'Largest difference in the solution', value: gap(open.values, single.values), most: 1e-10 },
      { name: 'Time ÷ one isolated thread', value: median(ratios.slice(1)), most: 1 },
    ];
  },
} satisfies Case;
