import type { Case } from '../case';

/** The part of a long animation frame's report that is read here. */
interface LongFrame {
  scripts: { duration: number }[];
}

export default {
  summary:
    'The longest script task on the main thread while the bump streams on 10,000 nodes, with its charts open.',
  async run(bench) {
    if (!bench.browser) return [];
    const { page } = await bench.page({ path: '/?preset=rotating-bump' });
    await page.getByRole('button', { name: 'Charts against time' }).click();
    await page.getByRole('figure', { name: 'Total' }).waitFor();
    const { longest, frames, seconds } = await page.evaluate(async () => {
      const found = { longest: 0, frames: 0, seconds: 0 };
      const began = performance.now();
      // Only frames of over 50 ms are reported, so a result of 0 means that there was none.
      new PerformanceObserver((list) => {
        for (const { scripts } of list.getEntries() as unknown as LongFrame[])
          found.longest = Math.max(found.longest, ...scripts.map(({ duration }) => duration));
      }).observe({ type: 'long-animation-frame' });
      for (; document.documentElement.dataset.labStatus === 'working'; found.frames++)
        await new Promise(requestAnimationFrame);
      return { ...found, seconds: (performance.now() - began) / 1000 };
    });
    return [
      { name: 'longest script task', value: longest, unit: 'ms', most: 50 },
      { name: 'frames watched', value: frames, least: 10 },
      { name: 'frames per second', value: frames / seconds },
    ];
  },
} satisfies Case;
