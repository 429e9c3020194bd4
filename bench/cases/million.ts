import { median, type Case } from '../case';
import { sceneOf, W1 } from '../workloads';

export default {
  summary: 'W1 with a million nodes, solved and drawn in the page.',
  slow: true,
  async run(bench) {
    const lab = await bench.page({ path: '/' });
    const small: number[] = [];
    for (let run = 0; run <= bench.runs; run++) small.push((await lab.solve(sceneOf(W1))).milliseconds);
    const bars = await lab.page.evaluateHandle(() => {
      const seen = new Set<string | null | undefined>();
      setInterval(
        () => seen.add(document.querySelector('.status-line [role=progressbar]')?.ariaValueNow),
        100,
      );
      return seen;
    });
    const { summary, milliseconds } = await lab.solve(sceneOf({ ...W1, count: 1e6 }));
    return [
      { name: 'Nodes', value: summary.nodes, least: 0.95e6 },
      { name: 'Maximum error', value: summary.error?.max ?? NaN, most: W1.mostError / 10 },
      { name: 'Iterations', value: summary.iterations },
      { name: 'Until the solution', value: summary.seconds.total, unit: 's' },
      { name: 'Until the viewer has it', value: milliseconds / 1000, unit: 's' },
      { name: 'The same ÷ W1', value: milliseconds / median(small.slice(1)), most: 13 },
      { name: 'Peak memory', value: (await lab.peakBytes()) / 1e9, unit: 'GB', most: 1.5 },
      { name: 'States of the progress bar', value: await bars.evaluate((seen) => seen.size), least: 10 },
    ];
  },
} satisfies Case;
