import { readFileSync } from 'node:fs';
import { expect, readNumber, test } from './lab';

const SQUARE = { domain: { type: 'box', name: 'plate', min: [0, 0], max: [1, 1] }, nodes: { count: 500 } };
const BALL = {
  domain: { type: 'ball', center: [0, 0, 0] },
  nodes: { count: 1200 },
  problem: { exact: '1 - x^2 - y^2 - z^2' },
};

const isColored = ([red, green, blue]) => Math.max(red, green, blue) - Math.min(red, green, blue) > 50;
const middleOf = async (page) => {
  const { x, y, width, height } = await page.getByTestId('picture').boundingBox();
  return [x + width / 2, y + height / 2];
};

test('the first visit shows a solved plate with holes, and a slider drives it', async ({ lab, page }) => {
  await lab.open();
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
  expect(await lab.valueAt(0, 0)).toBeCloseTo(0.5, 1);
  const screen = await lab.screen();
  const colorAt = async (x, y) => screen(...(await lab.pixelAt(x, y)));
  expect(isColored(await colorAt(-0.3, -0.8))).toBe(true);
  expect(await colorAt(-0.6, -0.4)).toEqual(await colorAt(-1.6, 0.3));
  await page.getByRole('slider', { name: 'hot slider' }).press('End');
  await lab.settled();
  await expect(page.getByTestId('color-bar')).toHaveAttribute('aria-label', 'u from 0 to 2');
});

test('a clicked boundary takes a condition, and a clicked node shows exact weights', async ({
  lab,
  page,
}) => {
  await lab.load({ ...SQUARE, boundary: [{ on: 'left', value: 0 }, { type: 'neumann' }] });
  await lab.step('Equation');
  await lab.click(1, 0.5);
  const inspector = page.getByRole('complementary', { name: 'Inspector' });
  await expect(inspector).toContainText('plate.right');
  await inspector.getByText('Robin', { exact: true }).click();
  await lab.type('Value', '6');
  // u + ∂u/∂n = 6 at x = 1 gives u = 3x.
  expect(await lab.valueAt(0.5, 0.5)).toBeCloseTo(1.5, 1);

  await lab.step('Stencils');
  await lab.click(0.5, 0.5);
  await expect(page.getByTestId('stencil-size')).toHaveText('31 nodes');
  const rows = await inspector
    .locator('[data-weight]')
    .evaluateAll((all) =>
      all.map((row) => [Number(row.dataset.weight), ...row.dataset.point.split(',').map(Number)]),
    );
  expect(rows.reduce((sum, [weight, x, y]) => sum + weight * (x * x + 2 * y * y), 0)).toBeCloseTo(6, 7);
  await expect(page.getByTestId('stencil').locator('line')).toHaveCount(31);
});

test('a typed solution is typeset, and its error falls with the degree', async ({ lab, page }) => {
  await lab.load({ ...SQUARE, method: { degree: 2 } });
  await lab.step('Equation');
  await lab.type('Exact solution', 'sin(pi x) / (1 + y^2)');
  await expect(page.getByTestId('typeset').locator('annotation')).toContainText('\\frac');
  const coarse = await lab.maxError();
  await lab.step('Stencils');
  await lab.type('Polynomial degree', '4');
  expect(await lab.maxError()).toBeLessThan(coarse / 10);
  await page.getByRole('radiogroup', { name: 'Field' }).getByText('Error').click();
  const shown = readNumber((await page.getByTestId('color-bar').getAttribute('aria-label')).split(' to ')[1]);
  expect(shown / (await lab.maxError())).toBeCloseTo(1, 0);
});

test('bad input gets a message beside its cause, and the last picture stays, marked', async ({
  lab,
  page,
}) => {
  await lab.load({ ...SQUARE, title: '<img src=x onerror=alert(1)>', problem: { source: 1 } });
  const [good, count] = [await lab.colorAt(0.5, 0.5), await lab.nodeCount()];
  await lab.step('Equation');
  await lab.type('Source', '1 + sinn(x)', 'error');
  await expect(page.getByTestId('fault')).toContainText('position 5. Did you mean "sin"?');
  await expect(page.getByRole('alert')).toContainText('out of date');
  const stale = await lab.colorAt(0.5, 0.5);
  expect([isColored(stale), stale[2] < 235, await lab.nodeCount()]).toEqual([false, true, count]);
  await lab.button('Undo').click();
  await lab.settled();
  expect(await lab.colorAt(0.5, 0.5)).toEqual(good);

  await lab.step('Nodes');
  await lab.type('Spacing', '0.3 - x', 'error');
  await expect(page.getByTestId('fault').first()).toContainText('must be positive');
  await expect(page.getByTestId('marks')).toBeVisible();
  await lab.type('Spacing', '');

  await lab.drop('scene.json', '{"format": "meshless-lab", "version": 9}');
  await expect(page.getByRole('alert')).toContainText('newer');
  expect(await lab.nodeCount()).toBe(count);
});

test('a long run is cancelled by the button or by a newer scene, and a restored one asks first', async ({
  lab,
  page,
}) => {
  await lab.load(SQUARE);
  const count = await lab.nodeCount();
  await lab.step('Nodes');
  await lab.input('Node count').fill('1500000');
  await expect(page.getByText('Placing nodes')).toBeVisible();
  await lab.button('Cancel').click();
  await lab.settled();
  await expect(page.getByText('The run was cancelled')).toBeVisible();
  expect(await lab.nodeCount()).toBe(count);

  await page.reload();
  await expect(page.getByText('about 1,500,000 nodes')).toBeVisible();
  await lab.button('Run it').click();
  await lab.step('Nodes');
  await lab.type('Node count', '900');
  expect(Math.abs((await lab.nodeCount()) / 900 - 1)).toBeLessThan(0.05);
});

test('each tab reloads its own edits, with the same numbers', async ({ lab, page, context }) => {
  await lab.load({ ...SQUARE, problem: { source: 1 } });
  await lab.step('Equation');
  await lab.type('Source', '7 x');
  const value = await lab.valueAt(0.5, 0.5);

  const other = new lab.constructor(await context.newPage());
  await other.open();
  await other.step('Equation');
  await expect(other.input('Source')).toHaveValue('7 x');
  await other.type('Source', '-1');
  await other.page.close();

  await page.reload();
  await lab.settled();
  expect(await lab.valueAt(0.5, 0.5)).toBe(value);
});

test('the frozen version 1 autosave opens whole', async ({ lab, page }) => {
  const scene = JSON.parse(readFileSync('src/scene/fixtures/version-1.json', 'utf8'));
  await lab.open('insulated-square');
  await page.evaluate(async (scene) => {
    const opening = indexedDB.open('meshless-lab');
    opening.onupgradeneeded = () => opening.result.createObjectStore('autosaves');
    await new Promise((done) => (opening.onsuccess = done));
    const writing = opening.result.transaction('autosaves', 'readwrite');
    const key = '2026-12-20T00:00:00.000Z a';
    writing.objectStore('autosaves').put({ key, savedAt: 1797724800000, scene }, key);
    writing.objectStore('autosaves').put(key, 'latest');
    await new Promise((done) => (writing.oncomplete = done));
  }, scene);
  await lab.open();
  expect(await lab.scene()).toEqual(scene);
  expect(await lab.maxError()).toBeLessThan(1e-8);
});

test('the page outlives blocked storage, a crashed worker and a lost WebGL context', async ({
  lab,
  page,
}) => {
  await page.addInitScript(() => {
    IDBFactory.prototype.open = () => {
      throw new DOMException('Blocked', 'SecurityError');
    };
    window.Worker = class extends Worker {
      constructor(...args) {
        super(...args);
        window.lastWorker = this;
      }
    };
  });
  await lab.load({ ...SQUARE, problem: { exact: 'x' } });
  await expect(page.getByRole('alert')).toContainText('Autosave is not working');
  await lab.button('Dismiss').click();

  await page.evaluate(() => {
    window.lastWorker.terminate();
    window.lastWorker.dispatchEvent(new ErrorEvent('error'));
  });
  await lab.step('Equation');
  await lab.type('Exact solution', '2 y');
  expect(await lab.valueAt(0.5, 0.75)).toBeCloseTo(1.5, 1);

  const before = await lab.colorAt(0.4, 0.4);
  await page
    .locator('canvas')
    .first()
    .evaluate(async (canvas) => {
      const losing = canvas.getContext('webgl2').getExtension('WEBGL_lose_context');
      const after = (type, act) =>
        new Promise((done) => (canvas.addEventListener(type, () => setTimeout(done)), act()));
      await after('webglcontextlost', () => losing.loseContext());
      await after('webglcontextrestored', () => losing.restoreContext());
    });
  await lab.settled();
  expect(await lab.colorAt(0.4, 0.4)).toEqual(before);
});

test('a solid is cut, probed, turned and picked', async ({ lab, page }) => {
  await lab.load(BALL);
  const middle = await middleOf(page);
  const readout = async () => {
    await page.mouse.move(0, 0);
    await page.mouse.move(...middle);
    return readNumber((await page.getByTestId('readout').innerText()).split('=')[1]);
  };
  expect(await readout()).toBeCloseTo(1, 2);
  const [red, green] = (await lab.screen())(middle[0] - 5, middle[1] - 5);
  expect(red + green).toBeGreaterThan(330);
  await page.getByRole('slider', { name: 'Cut position' }).press('Home');
  await expect.poll(readout).toBeCloseTo(0, 1);

  await lab.step('Stencils');
  await page.getByRole('slider', { name: 'Cut position' }).press('End');
  await page.getByRole('radiogroup', { name: 'Cutting plane' }).getByText('z').click();
  await page.getByRole('slider', { name: 'Cut position' }).locator('..').click();
  await expect.poll(readout).toBeGreaterThan(0.9);
  await page.mouse.click(...middle);
  await expect(page.getByTestId('stencil-size')).toHaveText('21 nodes');
});

test('a height surface stands up from the plane', async ({ lab, page }) => {
  await lab.load({ domain: { type: 'ball' }, nodes: { count: 500 }, problem: { exact: '1 - x^2 - y^2' } });
  await lab.button('Height surface').click();
  await lab.settled();
  // The ray to the centre of the base meets the near flank of the dome, well below its top.
  await page.mouse.move(...(await middleOf(page)));
  const [value, x, y] = (await page.getByTestId('readout').innerText())
    .split(/[=(,]/)
    .slice(1)
    .map(readNumber);
  expect(value).toBeCloseTo(1 - x * x - y * y, 2);
  expect(value).toBeLessThan(0.6);
});
