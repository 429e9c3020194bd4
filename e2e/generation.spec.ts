import { expect, readNumber, test } from './lab';

const SQUARE = { type: 'box', min: [0, 0], max: [1, 1] };
const GRID = { domain: SQUARE, nodes: { generator: 'grid', spacing: 0.1 }, problem: { exact: 'x^2 + y^2' } };
const PLAY = 'Play the making of the nodes';

const near = (place) => place.map((value) => expect.closeTo(value, 1.7));
const editsOf = async (lab) => (await lab.scene()).nodes.edits;

test('the tree, the sweeps and the pivots play, pause and step', async ({ lab, page }) => {
  const nodes = { generator: 'dithered-tree', spacing: 0.07, repel: 3, pivotPasses: 1 };
  await lab.load({ domain: SQUARE, nodes });
  await lab.step('Nodes');
  await lab.button(PLAY).click();
  const caption = page.getByTestId('film-caption');
  await expect(caption).toHaveText(/^Box [1-9]/);
  await lab.button('Pause').click();

  const stage = page.getByRole('combobox', { name: 'Stage' });
  await stage.selectOption({ label: 'Repulsion' });
  await expect(caption).toHaveText(/^Sweep 0 of 3/);
  const ratio = async () => readNumber((await caption.innerText()).split('ratio')[1]);
  const rough = await ratio();
  await lab.button('One step on').click();
  await expect(caption).toHaveText(/^Sweep 1 of 3/);
  expect(await ratio()).toBeLessThan(rough);
  await lab.button('One step back').click();
  await lab.button('One step back').click();
  await expect(caption).toHaveText(/^Box (\d+) of \1:/);

  await stage.selectOption({ label: 'Pivots' });
  await page.getByRole('combobox', { name: 'Speed' }).selectOption('3');
  await lab.button('Play').click();
  await expect(caption).toHaveText(/^Pivot (\d+) of \1: Lebesgue constant/);
  await expect(lab.button('Play')).toBeVisible();
  await lab.step('Solve');
  await expect(caption).toBeHidden();
});

test('the picture shows only the nodes placed so far', async ({ lab, page }) => {
  await lab.load(GRID);
  await lab.step('Nodes');
  await lab.button(PLAY).click();
  await lab.button('Pause').click();
  const [slider, caption] = [
    page.getByRole('slider', { name: 'Step', exact: true }),
    page.getByTestId('film-caption'),
  ];
  await slider.press('Home');
  await expect(caption).toHaveText('0 nodes inside, 40 on the boundary');
  const blank = await lab.colorAt(0.55, 0.55);
  await expect.poll(() => lab.colorAt(0.5, 0.5)).toEqual(blank);
  await slider.press('End');
  await expect(caption).toHaveText('81 nodes inside, 40 on the boundary');
  await expect.poll(() => lab.colorAt(0.5, 0.5)).not.toEqual(blank);
});

test('nodes are dragged, added and deleted, each in one undo step', async ({ lab, page }) => {
  await lab.load(GRID);
  await lab.step('Nodes');
  const panel = page.getByTestId('node-edits');
  await lab.button('Drag a node').click();
  await lab.drag([0.5, 0.5], [0.52, 0.52], [0.55, 0.54]);
  await expect.poll(() => editsOf(lab)).toEqual([{ from: [0.5, 0.5], to: near([0.55, 0.54]) }]);
  await lab.settled();
  await lab.drag([0.3, 0], [0.35, 0.2]);
  await expect(panel).toContainText('2 edits');
  await lab.settled();

  await lab.button('Add a node').click();
  await lab.click(0.25, 0.25);
  await expect.poll(() => lab.nodeCount()).toBe(122);
  await lab.button('Delete a node').click();
  await lab.click(0.8, 0.2);
  await expect.poll(() => lab.nodeCount()).toBe(121);
  expect((await editsOf(lab)).slice(1)).toEqual([
    { from: [0.3, 0], to: near([0.35, 0]), boundary: true },
    { to: near([0.25, 0.25]) },
    { from: [0.8, 0.2] },
  ]);
  expect(await lab.maxError()).toBeLessThan(1e-9);

  for (const left of ['3 edits', '2 edits', '1 edit']) {
    await lab.button('Undo').click();
    await expect(panel).toContainText(left);
  }
  await lab.button('Undo').click();
  await expect(panel).toBeHidden();
});

test('edits outlive a change of spacing, and the page says what became of them', async ({ lab, page }) => {
  await lab.load({ ...GRID, nodes: { ...GRID.nodes, edits: [{ from: [0.3, 0.3] }] } });
  await lab.step('Nodes');
  await lab.type('Spacing', '0.125');
  expect(await lab.nodeCount()).toBe(80);
  await expect(page.getByText('The nodes have changed since 1 node edit was made')).toBeVisible();
  await lab.button('Discard that edit').click();
  await expect.poll(() => lab.nodeCount()).toBe(81);
});

test.describe('on a touch screen', () => {
  test.use({ hasTouch: true });

  test('a finger drags a node, and a tap adds one', async ({ lab, page }) => {
    await lab.load(GRID);
    await lab.step('Nodes');
    await lab.button('Drag a node').tap();
    const session = await page.context().newCDPSession(page);
    for (const [type, point] of [['touchStart', [0.5, 0.5]], ['touchMove', [0.55, 0.55]], ['touchEnd']]) {
      // A finger that lifts at speed starts a fling, and Chromium spends the next tap on stopping it.
      if (!point) await page.waitForTimeout(200);
      const [x, y] = point ? await lab.pixelAt(...point) : [];
      await session.send('Input.dispatchTouchEvent', { type, touchPoints: point ? [{ x, y }] : [] });
    }
    await expect(page.getByTestId('node-edits')).toContainText('1 edit');
    await lab.settled();
    await lab.button('Add a node').tap();
    await page.touchscreen.tap(...(await lab.pixelAt(0.25, 0.75)));
    await expect.poll(() => lab.nodeCount()).toBe(122);
    expect(await editsOf(lab)).toEqual([
      { from: [0.5, 0.5], to: near([0.55, 0.55]) },
      { to: near([0.25, 0.75]) },
    ]);
  });
});
