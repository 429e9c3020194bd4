import { expect, readNumber, test } from './lab';

const area = async (lab) => {
  await lab.settled();
  await lab.page.keyboard.press('Escape');
  return readNumber(await lab.page.getByTestId('measure').innerText());
};

const SQUARE = { type: 'box', name: 'plate', min: [-1, -1], max: [1, 1] };
const SMALL = { nodes: { count: 600 }, problem: { exact: 'x^2 - y^2 + x y' } };

async function dragGrip(lab, label, [x, y]) {
  await lab.page.locator(`[data-grip="${label}"]`).hover();
  await lab.page.mouse.down();
  await lab.page.mouse.move(...(await lab.pixelAt(x, y)), { steps: 2 });
  await lab.page.mouse.up();
  await lab.settled();
}

test('a circle drawn from nothing gives (R² − r²)/4, and a subtracted rectangle leaves a hole', async ({
  lab,
  page,
}) => {
  await lab.open('insulated-square');
  await lab.button('New drawing').click();
  await page.keyboard.press('g');
  await lab.button('Circle').click();
  await lab.drag([0, 0], [1, 0]);
  expect(await area(lab)).toBeCloseTo(Math.PI, 3);
  expect(await lab.valueAt(0.4, 0)).toBeCloseTo((1 - 0.16) / 4, 2);
  // The greatest value has the last colour of viridis.
  const [red, green, blue] = await lab.colorAt(0, 0);
  expect([red > 240, green > 220, blue < 60]).toEqual([true, true, true]);

  await page.keyboard.press('r');
  await lab.drag([-0.3, -0.2], [0.3, 0.2]);
  expect(await area(lab)).toBeCloseTo(Math.PI - 0.24, 3);
  expect(await lab.colorAt(0.1, 0.1)).toEqual(await lab.colorAt(1.1, 0.9));

  await page.getByRole('combobox', { name: 'Combine the next shape' }).selectOption('Add');
  await lab.button('Polygon').click();
  for (const [x, y] of [
    [1.1, -0.5],
    [1.5, -0.5],
    [1.5, 0.5],
    [1.1, -0.5],
  ])
    await lab.click(x, y);
  expect(await area(lab)).toBeCloseTo(Math.PI - 0.24 + 0.2, 3);
});

test('a drag of a shape or a handle is one undo step, and the solution follows', async ({ lab, page }) => {
  await lab.load({
    ...SMALL,
    domain: {
      type: 'difference',
      shapes: [SQUARE, { type: 'ball', name: 'hole', center: [0, 0], radius: 0.2 }],
    },
  });
  await page.keyboard.press('g');
  await page.locator('[data-shape="domain.shapes.1"]').waitFor();
  await lab.drag([0, 0], [0.2, 0.1], [0.4, 0.3]);
  await lab.settled();
  await dragGrip(lab, 'Radius', [0.8, 0.3]);
  expect((await lab.scene()).domain.shapes[1]).toMatchObject({ center: [0.4, 0.3], radius: 0.4 });
  expect(await lab.maxError()).toBeLessThan(1e-8);
  expect(await lab.valueAt(-0.1, 0)).toBeCloseTo(0.01, 2);

  await lab.button('Undo').click();
  await expect(lab.input('Radius')).toHaveValue('0.2');
  await lab.button('Undo').click();
  await expect(lab.input('Centre x')).toHaveValue('0');
  await lab.button('Redo').click();
  await expect(lab.input('Centre x')).toHaveValue('0.4');

  await lab.type('Centre x', '-0.5');
  await page.keyboard.press('ArrowUp');
  await expect(lab.input('Centre y')).toHaveValue('0.31');
  await page.keyboard.press('Control+d');
  await lab.type('Centre x', '0.5');
  expect(await area(lab)).toBeCloseTo(4 - 2 * Math.PI * 0.04, 3);
  await lab.click(-0.5, 0.3);
  await page.keyboard.press('Delete');
  expect(await area(lab)).toBeCloseTo(4 - Math.PI * 0.04, 3);
});

test('vertices are moved, added, rounded and deleted, and conditions stay on their edges', async ({
  lab,
  page,
}) => {
  await lab.load({
    ...SMALL,
    domain: {
      type: 'polygon',
      name: 'plate',
      points: [
        [-1, -1],
        [1, -1],
        [1, 1],
        [-1, 1],
      ],
    },
    boundary: [{ on: 'plate.edge3', type: 'neumann' }],
  });
  await page.keyboard.press('g');
  await page.getByRole('group', { name: 'Shapes' }).getByText('plate').click();
  await dragGrip(lab, 'New vertex after 2', [1.4, 0]);
  let scene = await lab.scene();
  expect(scene.domain.points[2]).toEqual([1.4, 0]);
  expect(scene.boundary[0].on).toBe('plate.edge4');

  await lab.button('Delete vertex').click();
  await lab.type('Round all corners', '0.5');
  await dragGrip(lab, 'Rotate', [0, 1.1]);
  scene = await lab.scene();
  expect(scene.boundary[0].on).toBe('plate.edge3');
  expect(scene.domain.points[2][0]).toBeCloseTo(0, 5);
  expect(scene.domain.points[2][1]).toBeCloseTo(Math.SQRT2, 5);
  expect(await area(lab)).toBeCloseTo(3 + Math.PI / 4, 3);
});

test('curves come from a stroke, from clicks and from a formula', async ({ lab, page }) => {
  await lab.load({ ...SMALL, domain: SQUARE });
  await lab.button('Freehand').click();
  const arc = Array.from({ length: 11 }, (_, k) => [
    -0.4 + 0.35 * Math.cos(k / 2),
    0.4 + 0.35 * Math.sin(k / 2),
  ]);
  await lab.drag(...arc);
  await expect(page.getByText('The outline was open')).toBeVisible();
  const afterStroke = await area(lab);
  expect(4 - afterStroke).toBeCloseTo(Math.PI * 0.35 ** 2, 1);
  await lab.button('Dismiss').click();

  await lab.button('Smooth curve').click();
  for (const [x, y] of [
    [0.4, -0.5],
    [0.6, -0.7],
    [0.8, -0.5],
    [0.6, -0.3],
  ])
    await lab.click(x, y);
  await page.keyboard.press('Enter');
  const afterClicks = await area(lab);
  expect(afterStroke - afterClicks).toBeCloseTo(Math.PI * 0.04, 1);

  await lab.button('Curve from a formula').click();
  await page.getByRole('menuitem', { name: 'Polar curve' }).click();
  await lab.type('Radius', '0.5');
  const { scale } = (await lab.scene()).domain.shapes[3];
  expect(afterClicks - (await area(lab))).toBeCloseTo(Math.PI * (0.5 * scale) ** 2, 3);
  expect(await lab.maxError()).toBeLessThan(1e-8);
});

test.describe('on a tablet', () => {
  test.use({ hasTouch: true, viewport: { width: 1024, height: 768 } });

  test('a finger draws and drags', async ({ lab, page }) => {
    await lab.load({ ...SMALL, domain: SQUARE });
    const session = await page.context().newCDPSession(page);
    const swipe = async (...points) => {
      for (const [k, point] of points.entries()) {
        const [x, y] = await lab.pixelAt(...point);
        await session.send('Input.dispatchTouchEvent', {
          type: k === 0 ? 'touchStart' : 'touchMove',
          touchPoints: [{ x, y }],
        });
      }
      await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
      await lab.settled();
    };
    await lab.button('Snap to the grid and to corners').tap();
    await lab.button('Ellipse').tap();
    await swipe([0, 0], [0.2, 0.1], [0.4, 0.2]);
    await page.locator('[data-shape="domain.shapes.1"]').waitFor();
    await swipe([0, 0], [0.1, 0.2], [0.2, 0.5]);
    expect((await lab.scene()).domain.shapes[1]).toMatchObject({
      type: 'ellipse',
      center: [0.2, 0.5],
      radii: [0.4, 0.2],
    });
  });
});
