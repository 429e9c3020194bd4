import { execFileSync } from 'node:child_process';
import { PNG } from 'pngjs';
import { expect, readNumber, test } from './lab';

const SQUARE = { type: 'box', name: 'square', min: [0, 0], max: [1, 1] };
const CUBE = { type: 'box', min: [0, 0, 0], max: [1, 1, 1] };

async function start(lab, nodes, domain = SQUARE) {
  await lab.load({ domain, nodes, method: { degree: 2 } });
  await lab.step('Nodes');
}

const colorBy = (lab, label) => lab.page.getByRole('combobox', { name: 'Colour by' }).selectOption({ label });

/** The ends of the colour bar, once it is that of the given quantity. */
async function barOf(lab, label) {
  const text = await lab.page.getByRole('img', { name: `${label} from` }).getAttribute('aria-label');
  return text.split(' from ')[1].split(' to ').map(readNumber);
}

test('the spacing is drawn and counted, even when it is too fine to run', async ({ lab }) => {
  await start(lab, { spacing: '0.02 + 0.04*x' });
  await colorBy(lab, 'Spacing');
  expect(await barOf(lab, 'Spacing')).toEqual([0.02, 0.06]);
  expect((await lab.figure('predicted nodes')) / (await lab.nodeCount())).toBeCloseTo(1, 1);

  await colorBy(lab, 'Solution');
  await lab.type('Spacing', '0.0002 + 0.0004*x', 'error');
  await expect.poll(() => barOf(lab, 'Spacing')).toEqual([0.0002, 0.0006]);
  // ∫ s⁻² is 1/(0.0002 × 0.0006), and the front packs a little less than one node per s².
  expect((await lab.figure('predicted nodes')) * 0.0002 * 0.0006).toBeGreaterThan(0.9);
  expect((await lab.figure('predicted nodes')) * 0.0002 * 0.0006).toBeLessThan(1.16);
  const [[, greenLeft], [, greenRight]] = [await lab.colorAt(0.05, 0.3), await lab.colorAt(0.95, 0.3)];
  expect(greenRight - greenLeft).toBeGreaterThan(150);
});

test('a stroke halves the spacing and is one undo step, by mouse or by touch', async ({ lab, page }) => {
  await start(lab, { spacing: 0.04 });
  const before = await lab.nodeCount();
  await lab.button('Brush: refine').click();
  await lab.drag([0.2, 0.5], [0.5, 0.5], [0.8, 0.5]);
  await lab.settled();
  await expect.poll(() => barOf(lab, 'Spacing')).toEqual([0.02, 0.04]);
  const [{ points }] = (await lab.scene()).nodes.brush;
  expect(points[0][0]).toBeCloseTo(0.2, 2);
  expect(points.at(-1)[0]).toBeCloseTo(0.8, 2);
  const painted = await lab.nodeCount();
  expect(painted).toBeGreaterThan(1.15 * before);

  await lab.button('Brush: coarsen').click();
  const touch = await page.context().newCDPSession(page);
  for (const [type, along] of [['touchStart', 0.3], ['touchMove', 0.5], ['touchMove', 0.7], ['touchEnd']]) {
    const [x, y] = await lab.pixelAt(along ?? 0, 0.15);
    await touch.send('Input.dispatchTouchEvent', { type, touchPoints: along ? [{ x, y }] : [] });
  }
  await expect.poll(() => barOf(lab, 'Spacing')).toEqual([0.02, 0.08]);
  await page.keyboard.press('Control+z');
  await expect.poll(() => lab.nodeCount()).toBe(painted);
  await lab.button('Clear the strokes').click();
  await expect.poll(() => lab.nodeCount()).toBe(before);
});

test('attractors are placed, dragged, edited and put on a boundary', async ({ lab, page }) => {
  await start(lab, { spacing: 0.06 });
  await lab.button('Place an attractor').click();
  await lab.click(0.3, 0.3);
  await lab.drag([0.3, 0.3], [0.5, 0.5], [0.7, 0.6]);
  await lab.button('Local refinement (1)').click();
  await lab.type('Attractor 1 factor', '0.1');
  await expect.poll(() => barOf(lab, 'Spacing')).toEqual([0.006, 0.06]);
  const [{ at }, ...others] = (await lab.scene()).nodes.attractors;
  expect(others).toEqual([]);
  expect(Math.hypot(at[0] - 0.7, at[1] - 0.6)).toBeLessThan(0.005);

  await page
    .getByRole('combobox', { name: 'Refine towards a boundary' })
    .selectOption({ label: 'square.left' });
  await lab.button('Remove attractor 1').click();
  await expect.poll(() => barOf(lab, 'Spacing')).toEqual([0.015, 0.06]);
});

test('a picture is stippled upright, and a file that is none is refused', async ({ lab, page }) => {
  await start(lab, { spacing: 0.08 });
  const choose = async (name, buffer) => {
    const [chooser] = await Promise.all([
      page.waitForEvent('filechooser'),
      lab.button('Stipple a picture').click(),
    ]);
    await chooser.setFiles({ name, mimeType: 'image/png', buffer });
  };
  await choose('notes.png', Buffer.from('no picture'));
  await expect(page.getByRole('alert')).toContainText('"notes.png" cannot be read as a picture');
  await lab.button('Dismiss').click();

  const png = new PNG({ width: 600, height: 600 });
  png.data.forEach((_, k) => (png.data[k] = k % 4 === 3 || k >= png.data.length / 2 ? 255 : 0));
  await choose('half.png', PNG.sync.write(png));
  // The black half has a fifth of the spacing, which makes (25 + 1)/2 times the nodes.
  await expect.poll(() => lab.nodeCount()).toBeGreaterThan((0.85 * 13) / 0.08 ** 2);
  await lab.settled();
  const screen = await lab.screen();
  const shadeAt = async (y) => {
    const [left, top] = await lab.pixelAt(0.3, y);
    const reds = Array.from({ length: 6400 }, (_, k) => screen(left + (k % 80), top + Math.floor(k / 80))[0]);
    return reds.reduce((a, b) => a + b) / reds.length;
  };
  expect(await shadeAt(0.85)).toBeLessThan(0.6 * (await shadeAt(0.35)));
  expect((await lab.scene()).nodes.image.gray.length).toBeLessThan(1000);
});

test('a grid has the figures of a square lattice, and a rival is compared with it', async ({ lab, page }) => {
  await start(lab, { generator: 'grid', spacing: 0.05 });
  await lab.button('Quality').click();
  await expect(page.locator('[data-figure="mesh ratio h/q"]')).toHaveText(/\d/);
  expect(await lab.figure('fill distance h')).toBeCloseTo(0.05 * Math.SQRT1_2, 3);
  expect(await lab.figure('mean far-to-near ratio')).toBeCloseTo(Math.SQRT2, 1);
  const [fill, separation] = [await lab.figure('fill distance h'), await lab.figure('separation q')];
  expect(await lab.figure('mesh ratio h/q')).toBeCloseTo(fill / separation, 1);

  await lab.button('Histograms').click();
  const bars = page.getByRole('figure', { name: 'Neighbour count' }).locator('rect title');
  await bars.first().waitFor({ state: 'attached' });
  const counts = [...new Set(await bars.allTextContents())].flatMap((text) =>
    text.match(/\d+(?= (interior|boundary))/g),
  );
  expect(counts.reduce((sum, count) => sum + Number(count), 0)).toBe(await lab.nodeCount());

  await lab.button('Compare two generators').click();
  await page.getByRole('combobox', { name: 'Right generator' }).selectOption('random');
  const ratio = async (side) => {
    const cell = page
      .getByRole('group', { name: `${side} nodes` })
      .locator('[data-figure="mean far-to-near ratio"]');
    await expect(cell).toHaveText(/\d/);
    return readNumber(await cell.innerText());
  };
  await expect.poll(() => ratio('Right')).toBeGreaterThan(2);
  expect(await ratio('Left')).toBeCloseTo(Math.SQRT2, 1);

  const [left, right] = await page.getByTestId('compared').all();
  const still = await right.screenshot();
  await left.hover();
  await page.mouse.wheel(0, -600);
  await expect.poll(async () => (await right.screenshot()).equals(still)).toBe(false);
});

test('the worst node is one of the closest pair, and the Voronoi cells are drawn', async ({ lab, page }) => {
  await start(lab, { generator: 'halton', count: 400 });
  await lab.button('Quality').click();
  await lab.button('Go to the worst node').click();
  await page.locator('[data-figure="Nearest ÷ spacing"]').waitFor();
  await expect(page.locator('[data-figure="closest pair ÷ spacing"]')).toHaveText(/\d/);
  expect(await lab.figure('Nearest ÷ spacing')).toBe(await lab.figure('closest pair ÷ spacing'));

  await page.keyboard.press('Escape');
  const picture = page.getByTestId('picture');
  const inked = async () =>
    PNG.sync.read(await picture.screenshot()).data.filter((value) => value < 190).length;
  const bare = await inked();
  await lab.button('Voronoi cells').click();
  await expect.poll(inked).toBeGreaterThan(bare + 10_000);
});

test('in 3D the brush paints on the cut, and a slab hides the solid', async ({ lab, page }) => {
  await start(lab, { spacing: 0.14 }, CUBE);
  await lab.button('Brush: refine').click();
  await barOf(lab, 'Spacing');
  await page.getByTestId('picture').click();
  await lab.settled();
  const [[, y]] = (await lab.scene()).nodes.brush[0].points;
  expect(y).toBeCloseTo(0.5, 2);

  await page.keyboard.press('Escape');
  await colorBy(lab, 'Neighbour count');
  await barOf(lab, 'Neighbour count');
  const covered = async () =>
    PNG.sync.read(await page.getByTestId('picture').screenshot()).data.filter((value) => value < 235).length;
  const solid = await covered();
  await lab.button('Slab view').click();
  await expect.poll(covered).toBeLessThan(0.7 * solid);
});

test('the command line gives the quality figures', () => {
  const command = ['dist/cli/meshless-lab.js', 'nodes', '--preset', 'refined-corner', '--quality', '--json'];
  const { nodes, quality } = JSON.parse(execFileSync(process.execPath, command, { encoding: 'utf8' }));
  expect(quality.count).toBe(nodes);
  expect(quality.closestPair).toBeGreaterThan(0.6);
  expect(quality.largestHole).toBeLessThan(1.2);
});
