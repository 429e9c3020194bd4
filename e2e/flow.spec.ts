import { expect, readNumber, test } from './lab';

const CHANNEL = { type: 'box', name: 'channel', min: [-1.5, -0.5], max: [1.5, 0.5] };
const THROUGH = [
  { on: 'channel.left', type: 'inlet' },
  { on: 'channel.right', type: 'outflow' },
];
const POISEUILLE = { domain: CHANNEL, nodes: { count: 700 }, problem: { type: 'stokes' }, boundary: THROUGH };

async function traced(lab) {
  await expect(lab.page.getByTestId('flow')).toHaveAttribute('data-lines', /[1-9]/);
  await lab.settled();
}

/** The colours down a column of pixels, between two heights of the picture. */
async function column(lab, x, [top, bottom]) {
  await lab.page.mouse.move(0, 0);
  const [[left, from], [, to], screen] = [
    await lab.pixelAt(x, top),
    await lab.pixelAt(x, bottom),
    await lab.screen(),
  ];
  return Array.from({ length: Math.floor(to - from) }, (_, k) => screen(left, from + k));
}

/** Where white strokes cross a column. They raise the blue of every colour of viridis. */
const strokesIn = (colors) =>
  colors.flatMap(([, , blue], k) =>
    k > 1 && blue > colors[k - 2][2] + 30 && colors[k - 1][2] <= colors[k - 2][2] + 30 ? [k] : [],
  );

test('a Poisson scene becomes Poiseuille flow in a few clicks, with evenly spaced streamlines', async ({
  lab,
  page,
}) => {
  await lab.load({
    domain: CHANNEL,
    nodes: { count: 700 },
    boundary: [{ on: 'channel.top', type: 'neumann', value: 1 }],
  });
  await lab.step('Equation');
  await page.getByRole('combobox', { name: 'Problem', exact: true }).selectOption('stokes');
  await lab.button('Add an inlet and an outlet').click();
  await traced(lab);
  expect(await lab.valueAt(0.5, 0)).toBeCloseTo(1.5, 2);
  expect(await lab.figure('flow outflow')).toBeCloseTo(1, 3);

  const strokes = strokesIn(await column(lab, 0.7, [0.48, -0.48]));
  expect(strokes.length).toBeGreaterThan(10);
  strokes.slice(1).forEach((at, k) => expect(Math.abs(at - strokes[k] - 15)).toBeLessThanOrEqual(2));
  await lab.button('Streamlines').click();
  await lab.button('Tracers').click();
  await traced(lab);
  const picture = page.getByTestId('picture');
  const still = await picture.screenshot();
  await expect.poll(async () => (await picture.screenshot()).equals(still)).toBe(false);
});

test('a clicked edge becomes an inlet or an outlet, and net inflow is stated meanwhile', async ({
  lab,
  page,
}) => {
  await lab.load({ ...POISEUILLE, boundary: [] });
  await lab.step('Equation');
  const choose = async (x, kind) => {
    await lab.click(x, -0.3);
    await page.getByRole('combobox', { name: 'Kind of condition' }).last().selectOption({ label: kind });
    await lab.settled();
    await page.keyboard.press('Escape');
  };
  await choose(1.5, 'Inlet');
  await expect(page.getByText(/1 flows in and 0 flows out/)).toBeVisible();
  await choose(-1.5, 'Outlet');
  expect(await lab.valueAt(0, -0.25)).toBeCloseTo(1.125, 1);
  expect(Math.abs(await lab.figure('flow fluxImbalance'))).toBeLessThan(0.01);
});

test('dragging an obstacle out of the stream lowers its drag', async ({ lab, page }) => {
  const post = { type: 'ball', name: 'post', center: [0, 0], radius: 0.2 };
  await lab.load({
    ...POISEUILLE,
    nodes: { count: 1500 },
    domain: { type: 'difference', shapes: [CHANNEL, post] },
  });
  const before = await lab.figure('flow drag');
  expect(before).toBeGreaterThan(70);
  expect(before).toBeLessThan(76);
  await expect(page.getByTestId('forces')).toContainText(String(Math.round(10 * before) / 10).slice(0, 2));
  await lab.drag([0, -0.05], [0.3, 0.05], [0.6, 0.12]);
  await traced(lab);
  expect(await lab.figure('flow drag')).toBeLessThan(0.9 * before);
  expect(await lab.valueAt(-0.5, 0)).toBeCloseTo(1.5, 1);
});

test('the pressure nodes and stencils are shown, and too many pressure nodes bring a warning', async ({
  lab,
  page,
}) => {
  await lab.load({ ...POISEUILLE, nodes: { count: 400 } });
  await lab.step('Stencils');
  await lab.click(0, 0);
  await expect(page.getByRole('radiogroup', { name: 'Operator' }).getByRole('radio')).toHaveCount(3);
  await page.keyboard.press('Escape');

  await lab.step('Nodes');
  const count = async () => readNumber(await page.getByTestId('pressure-nodes').innerText());
  expect((await count()) / (await lab.nodeCount())).toBeLessThan(0.3);
  const isOrange = ([red, green, blue]) => red > 220 && green < 190 && blue < 140;
  const strip = async () => [
    ...(await column(lab, 0.2, [0.48, -0.48])),
    ...(await column(lab, 0.27, [0.48, -0.48])),
  ];
  await expect.poll(async () => (await strip()).some(isOrange)).toBe(true);
  await lab.type('Pressure spacing ratio', '0.7');
  expect(await count()).toBeGreaterThan(await lab.nodeCount());
  await lab.button('Use a ratio of 1.6').click();
  await lab.settled();
  await expect(page.getByText(/pressure is unstable/)).toBeHidden();
});
