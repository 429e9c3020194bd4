import { formatCount } from '../../src/engine/text';
import { median, type Case } from '../case';
import { sceneOf, W1 } from '../workloads';

const MOMENTS = [0.1, 0.25, 0.4, 0.55, 0.7, 0.85];

export default {
  summary: 'From a click on Cancel until the worker has stopped, at several moments of a run.',
  slow: true,
  async run(bench) {
    const lab = await bench.page({ path: '/' });
    const { page } = lab;
    const figures = [];
    for (const count of [4e4, 1e6]) {
      const scene = (seed: number): ReturnType<typeof sceneOf> => ({
        ...sceneOf(W1),
        nodes: { count, seed },
      });
      const { milliseconds } = await lab.solve(scene(0));
      const delays: number[] = [];
      for (const [k, moment] of MOMENTS.entries()) {
        const before = await page.evaluate(() => window.watched.count);
        await lab.drop(scene(k + 1));
        await page.waitForTimeout(moment * milliseconds);
        const clicked = await page.evaluate(() => {
          window.watched.stopped = undefined;
          const button = [...document.querySelectorAll('button')].find(
            ({ textContent }) => textContent === 'Cancel',
          );
          button?.click();
          return button !== undefined;
        });
        if (!clicked) continue;
        // A run that ends in spite of the click has stopped only then.
        await page.waitForFunction(
          (seen) => window.watched.stopped !== undefined || window.watched.count > seen,
          before,
        );
        delays.push(await page.evaluate(() => window.watched.stopped ?? window.watched.milliseconds));
      }
      figures.push(
        { name: `${formatCount(count)} nodes: runs cancelled`, value: delays.length, least: 2 },
        { name: `${formatCount(count)} nodes: median`, value: median(delays), unit: 'ms' },
        { name: `${formatCount(count)} nodes: longest`, value: Math.max(...delays), unit: 'ms', most: 100 },
      );
    }
    return figures;
  },
} satisfies Case;
