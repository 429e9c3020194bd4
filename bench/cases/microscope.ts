import { median, type Bench, type Case, type Figure } from '../case';

const MOVES = 40;

/** Runs in the page: from each pointer move until the frame that shows the new weight has been drawn. */
function timeUpdates(): void {
  const times: number[] = [];
  let moved = 0;
  addEventListener('pointermove', () => (moved = performance.now()), true);
  new MutationObserver(() =>
    requestAnimationFrame(() => setTimeout(() => times.push(performance.now() - moved))),
  ).observe(document.querySelector('[role=dialog] [data-weight]') as Element, { attributes: true });
  Object.assign(window, { updateTimes: times });
}

type Timed = Window & { updateTimes?: number[] };

async function drag(bench: Bench): Promise<Figure[]> {
  const { page } = await bench.page({ path: '/?preset=insulated-square' });
  await page.getByRole('button', { name: 'Microscope', exact: true }).click();
  await page.getByRole('button', { name: 'All stencils' }).click();
  await page.getByRole('menuitem', { name: '30 scattered nodes' }).click();
  await page.locator('[role=dialog] [data-weight]').nth(29).waitFor();
  const {
    x = 0,
    y = 0,
    width = 0,
  } = (await page.locator('[data-handle="7"] .scope-node').boundingBox()) ?? {};
  await page.mouse.move(x + width / 2, y + width / 2);
  await page.mouse.down();
  await page.evaluate(timeUpdates);
  for (let move = 1; move <= MOVES; move++) {
    await page.mouse.move(x + 15 * Math.cos(move), y + 15 * Math.sin(move));
    await page.waitForFunction((count) => (window as Timed).updateTimes?.length === count, move);
  }
  const times = await page.evaluate(() => (window as Timed).updateTimes ?? []);
  return [
    { name: 'update after a drag, median', value: median(times), unit: 'ms', most: 50 },
    { name: 'update after a drag, slowest', value: Math.max(...times), unit: 'ms' },
  ];
}

export default {
  summary: 'Dragging a node of a 30-node stencil in the microscope, and a solve with a flat Gaussian',
  async run(bench) {
    const { seconds } = await bench.solve(
      {
        domain: { type: 'ball', center: [0, 0], radius: 1 },
        nodes: { count: 2000 },
        method: { kernel: 'gaussian', shape: 0.01 },
      },
      2,
    );
    return [
      ...(await drag(bench)),
      { name: 'stable weights of 2,000 nodes', value: seconds.weights, unit: 's', most: 2 },
    ];
  },
} satisfies Case;
