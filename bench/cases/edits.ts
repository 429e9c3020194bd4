import { median, type Case } from '../case';

const SCENE = {
  domain: {
    type: 'polygon',
    name: 'plate',
    points: [
      [0, 0],
      [1, 0],
      [1.2, 0.7],
      [0.5, 0.6],
      [0, 1],
    ],
  },
  nodes: { count: 5000 },
  problem: { type: 'poisson', source: '1' },
};
const EDITS = 200;

export default {
  summary: 'From an edit to the viewer having the new field, on 5,000 nodes, and memory over 200 edits.',
  slow: true,
  async run(bench) {
    const lab = await bench.page({ path: '/' });
    const { page } = lab;
    await lab.solve({ ...SCENE, method: { kernel: 'gaussian', shape: 0.3 } });
    await lab.step('Stencils').click();
    await page.getByRole('slider', { name: /^Shape/ }).focus();
    const shapes: number[] = [];
    for (let k = 0; k < 30; k++)
      shapes.push(
        (await lab.after(() => page.keyboard.press(k % 10 < 5 ? 'ArrowRight' : 'ArrowLeft'))).milliseconds,
      );

    await lab.solve(SCENE);
    await lab.step('Domain').click();
    await page.getByRole('group', { name: 'Shapes' }).getByText('plate').click();
    await page.locator('[data-grip="Vertex 4"]').hover();
    const box = await page.locator('[data-grip="Vertex 4"]').boundingBox();
    if (!box) throw new Error('The vertex has no handle.');
    await page.mouse.down();
    const drags: number[] = [];
    const held: number[] = [];
    for (let k = 1; k <= 20 + EDITS; k++) {
      const [x, y] = [box.x + 45 * Math.cos(k), box.y + 45 * Math.sin(k)];
      drags.push((await lab.after(() => page.mouse.move(x, y))).milliseconds);
      if (k === 20 || k === 20 + EDITS) held.push((await lab.liveBytes()) / 1e6);
    }
    return [
      { name: 'Shape parameter, median', value: median(shapes), unit: 'ms', most: 60 },
      { name: 'Dragged vertex, median', value: median(drags), unit: 'ms', most: 100 },
      { name: 'Memory before', value: held[0], unit: 'MB' },
      { name: `Memory after ${EDITS} edits`, value: held[1], unit: 'MB', most: 1.15 * held[0] },
    ];
  },
} satisfies Case;
