import { runStudy } from '../../src/engine/studies/run-study';
import { placesOf, spread, type Point, type Study } from '../../src/engine/studies/study';
import { sceneOf } from '../../src/scene/scene';
import { sceneAt } from '../../src/scene/studies';
import { median, type Case } from '../case';

const SCENE = sceneOf({
  domain: { type: 'ball', center: [0, 0], radius: 1 },
  nodes: { count: 2000 },
  method: { kernel: 'gaussian', degree: 2, stencilSize: 30, evaluation: 'direct' },
  problem: { exact: 'sin(pi x) cos(pi y)' },
});

const STUDY: Study = {
  kind: 'shape',
  vary: [{ key: 'method.shape', values: spread(0.02, 1, 30, { log: true }) }],
};

export default {
  summary: 'A 30-value ε study on 2,000 nodes with direct evaluation, on two threads',
  async run(bench) {
    const runs = placesOf(STUDY).map((place) => ({ place, experiment: sceneAt(SCENE, STUDY, place) }));
    const seconds: number[] = [];
    const points: Point[] = [];
    for (let run = 0; run < bench.runs; run++) {
      const start = performance.now();
      points.length = 0;
      await runStudy(STUDY, runs, { pool: bench.pool(2) }, (point) => points.push(point));
      seconds.push((performance.now() - start) / 1000);
    }
    const errors = points.flatMap(({ quantities }) => quantities?.maxError ?? []);
    return [
      { name: 'total', value: median(seconds), unit: 's', most: 3 },
      { name: 'runs solved', value: errors.length, least: 20 },
      { name: 'least error', value: Math.min(...errors), most: 1e-4 },
    ];
  },
} satisfies Case;
