import { Session } from '../../src/engine/session/session';
import type { Case } from '../case';
import { sceneOf, W1 } from '../workloads';

export default {
  summary: 'The longest that the worker goes without hearing a cancellation, from the scene to the picture.',
  slow: true,
  async run(bench) {
    const figures = [];
    for (const count of [1e5, 1e6]) {
      const session = new Session(bench.pool(2), () => Promise.reject(new Error('No questions are asked.')));
      const longest = new Map<string, number>();
      let [stage, last] = ['nodes', performance.now()];
      // A timer fires whenever a message could have been heard.
      const listen = (): void => {
        longest.set(stage, Math.max(longest.get(stage) ?? 0, performance.now() - last));
        last = performance.now();
      };
      const timer = setInterval(listen, 1);
      const outcome = await session.run({ experiment: sceneOf({ ...W1, count }) }, (event) => {
        if (event.type === 'progress') ({ stage } = event);
      });
      listen();
      clearInterval(timer);
      if (outcome.type !== 'solved') throw new Error('The run failed.');
      for (const [name, value] of longest)
        figures.push({
          name: `${count.toLocaleString('en-US')} nodes, ${name}`,
          value,
          unit: 'ms',
          most: 100,
        });
    }
    return figures;
  },
} satisfies Case;
