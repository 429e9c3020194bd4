import { expect, readNumber, test } from './lab';

const BLOCK = { type: 'box', name: 'block', min: [-1, -1, -0.5], max: [1, 1, 0.5] };
const BORE = { type: 'cylinder', name: 'bore', radius: 0.5, height: 1.5 };
const DRILLED = { type: 'difference', shapes: [BLOCK, BORE] };
const small = (domain) => ({
  domain,
  nodes: { count: 500 },
  method: { degree: 2 },
  view: { cutAxis: 'none', colorMap: 'inferno' },
});

async function middleOf(page) {
  const { x, y, width, height } = await page.getByTestId('picture').boundingBox();
  return [x + width / 2, y + height / 2];
}

/** The highest pixel of the gizmo's blue z handle, once it is drawn. */
async function blueHandle(lab) {
  const [x, y] = await middleOf(lab.page);
  let found;
  await expect(async () => {
    const screen = await lab.screen();
    const pixels = Array.from({ length: 300 * 300 }, (_, k) => [
      x - 150 + (k % 300),
      y - 200 + Math.floor(k / 300),
    ]);
    found = pixels.find((pixel) =>
      screen(...pixel).every((value, k) => Math.abs(value - [0x33, 0x9a, 0xf0][k]) < 6),
    );
    expect(found).toBeDefined();
  }).toPass();
  return [found[0], found[1] + 4];
}

async function drag({ mouse }, [x, y], dx, dy) {
  await mouse.move(x, y);
  await mouse.down();
  await mouse.move(x + dx, y + dy, { steps: 2 });
  await mouse.up();
}

const row = (page, name) =>
  page.getByRole('group', { name: 'Shapes' }).getByRole('button', { name: new RegExp(`^${name}`) });

async function expectMeasure(lab, value) {
  await lab.page.getByRole('group', { name: 'Shapes' }).getByRole('button', { pressed: true }).click();
  await expect
    .poll(async () => readNumber(await lab.page.getByTestId('measure').innerText()))
    .toBeCloseTo(value, 3);
}

test('a subtracted cylinder takes its own volume away, and a click on its wall selects it', async ({
  lab,
  page,
}) => {
  await lab.load(small(BLOCK));
  await page.getByLabel('Combine the next shape').selectOption('difference');
  await lab.button('Cylinder').click();
  await expectMeasure(lab, 4 - Math.PI / 4);
  await lab.settled();
  const [x, y] = await middleOf(page);
  await page.mouse.click(x, y - 90);
  await expect(row(page, 'cylinder1')).toHaveAttribute('aria-pressed', 'true');
  await page.mouse.click(x - 400, y - 220);
  await expect(row(page, 'cylinder1')).toHaveAttribute('aria-pressed', 'false');
});

test('the gizmo moves, scales and rotates a solid, one undo step for each drag', async ({ lab, page }) => {
  await lab.load(small(DRILLED));
  const bore = async () => (await lab.scene()).domain.shapes[1];
  await row(page, 'bore').click();
  await drag(page, await blueHandle(lab), 0, -60);
  expect((await bore()).translate).toEqual([0, 0, expect.closeTo(0.3, 0)]);
  await lab.button('Undo').click();
  expect(await bore()).toEqual(BORE);

  await lab.button('Scale the solid').click();
  await lab.settled();
  await drag(page, await middleOf(page), 70, 0);
  expect(await bore()).toEqual({ ...BORE, scale: 1.5 });

  await page.keyboard.press('r');
  await lab.settled();
  // The near side of the level ring lies below the middle.
  const [x, y] = await middleOf(page);
  await drag(page, [x - 25, y + 49], 40, 0);
  const [tilt, roll, turn] = (await bore()).rotate;
  expect([tilt, roll]).toEqual([0, 0]);
  expect(turn).toBeGreaterThan(5);
});

test('a finger drags the gizmo', async ({ lab, page }) => {
  await lab.load(small(DRILLED));
  await row(page, 'bore').click();
  const [x, y] = await blueHandle(lab);
  const device = await page.context().newCDPSession(page);
  for (const [type, rise] of [
    ['touchStart', 0],
    ['touchMove', 30],
    ['touchMove', 60],
  ])
    await device.send('Input.dispatchTouchEvent', { type, touchPoints: [{ x, y: y - rise }] });
  await device.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  expect((await lab.scene()).domain.shapes[1].translate[2]).toBeGreaterThan(0.1);
});

test('a drawing is revolved, and its profile can be edited afterwards', async ({ lab, page }) => {
  await lab.load(small({ type: 'ball', name: 'disc', center: [1, 0], radius: 0.5 }));
  await lab.button('Make solid').click();
  await page.getByRole('menuitem', { name: /^Revolve/ }).click();
  await expectMeasure(lab, 2 * Math.PI ** 2 * 0.25);
  await row(page, 'solid1').click();
  await lab.button('Edit the profile').click();
  await row(page, 'disc').click();
  await lab.type('Radius', '0.4');
  expect((await lab.scene()).domain).toMatchObject({ type: 'revolve', profile: { radius: 0.4 } });
  await lab.button('Back to the solid').click();
  await expectMeasure(lab, 2 * Math.PI ** 2 * 0.16);
});

test('a drawing is extruded', async ({ lab, page }) => {
  await lab.load(small({ type: 'box', min: [0, 0], max: [2, 1] }));
  await lab.button('Make solid').click();
  await page.getByRole('menuitem', { name: /^Extrude/ }).click();
  await lab.type('Height', '0.75');
  await expectMeasure(lab, 1.5);
});

test('a click picks a whole smooth patch of a loaded mesh for a condition', async ({ lab, page }) => {
  const SIDES = 24;
  const angles = Array.from({ length: SIDES }, (_, k) => (2 * Math.PI * k) / SIDES);
  const ring = (offset) => angles.map((_, k) => k + offset).join(' ');
  const obj = [
    ...[-1, 1].flatMap((z) => angles.map((angle) => `v ${Math.cos(angle)} ${Math.sin(angle)} ${z}`)),
    ...angles.map(
      (_, k) => `f ${k + 1} ${((k + 1) % SIDES) + 1} ${((k + 1) % SIDES) + 1 + SIDES} ${k + 1 + SIDES}`,
    ),
    `f ${ring(1)}`,
    `f ${ring(SIDES + 1)}`,
  ];
  await lab.open('insulated-square');
  await lab.drop('can.obj', obj.join('\n'));
  await expect(page.getByTestId('measure')).toContainText('Volume');
  await lab.settled();
  await lab.step('Equation');
  await page.getByText('Off', { exact: true }).click();
  await lab.settled();
  const [x, y] = await middleOf(page);
  await page.mouse.click(x + 130, y + 30);
  await expect(page.getByLabel('Apply to')).toHaveValue(/\.patch1$/);
});
