import { planRun, runNodes } from '../../src/engine/pipeline/run';
import { Stages } from '../../src/engine/pipeline/stages';
import { seededRandom } from '../../src/engine/random';
import { median, type Case } from '../case';

export default {
  summary: 'Planning and placing 100,000 nodes under thousands of brush dabs',
  async run({ runs }) {
    const random = seededRandom(1);
    const dabs = Array.from({ length: 5000 }, () => ({
      points: [[random(), random()]],
      radius: 0.025 + 0.05 * random(),
      factor: 0.8 + 0.4 * random(),
    }));
    const figures = [];
    for (const count of [50, 5000]) {
      const seconds: number[] = [];
      for (let run = 0; run < runs; run++) {
        const stages = new Stages();
        const domain = { type: 'box', min: [0, 0], max: [1, 1] };
        await runNodes(
          await planRun({ domain, nodes: { count: 100_000, brush: dabs.slice(0, count) } }, stages),
          stages,
        );
        seconds.push(stages.seconds().nodes);
      }
      figures.push({ name: `${count} dabs`, value: median(seconds), unit: 's' });
    }
    return [
      ...figures,
      {
        name: 'time for 100 times the dabs',
        value: figures[1].value / figures[0].value,
        unit: '×',
        most: 10,
      },
    ];
  },
} satisfies Case;
