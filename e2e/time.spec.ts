import { expect, readNumber, test } from './lab';

const RATE = 2 * Math.PI ** 2;
/** u = exp(−2π²κt) sin πx sin πy. */
const COOLING = {
  domain: { type: 'box', min: [0, 0], max: [1, 1] },
  nodes: { count: 500 },
  problem: { type: 'heat', initial: 'sin(pi x) sin(pi y)', endTime: 0.1 },
  view: { contours: false },
};

const timeOf = async (lab) => readNumber(await lab.page.getByTestId('time').innerText());
async function press(lab, name) {
  await lab.button(name).click();
  await lab.settled();
}
async function hurry(lab, name = 'Play') {
  await lab.page.getByLabel('Playback speed').selectOption('16');
  await press(lab, name);
}
async function scrubTo(lab, share) {
  const track = (await lab.page.getByRole('slider', { name: 'Timeline' }).locator('..').boundingBox())!;
  await lab.page.mouse.click(track.x + share * track.width, track.y + track.height / 2);
  await expect(lab.page.getByRole('slider', { name: 'Timeline' })).not.toHaveAttribute(
    'aria-valuenow',
    /^(0|400)$/,
  );
  await lab.settled();
}

// With reduced motion a run waits at its start.
test.beforeEach(({ page }) => page.emulateMedia({ reducedMotion: 'reduce' }));

test('a run plays by itself, is working until it is paused, and then holds still', async ({ lab, page }) => {
  await page.emulateMedia({ reducedMotion: 'no-preference' });
  await lab.load({ ...COOLING, problem: { ...COOLING.problem, endTime: 50, timeStep: 2e-5 } }, 'working');
  await expect(lab.button('Pause')).toBeVisible();
  await expect(page.getByRole('slider', { name: 'Timeline' })).not.toHaveAttribute(
    'aria-valuetext',
    't = 0.0',
  );
  await press(lab, 'Pause');
  const time = await timeOf(lab);
  await lab.settled();
  expect(await timeOf(lab)).toBe(time);
  await expect(lab.button('Play')).toBeVisible();
});

test('stepping, playing, scrubbing and resetting show the exact decay', async ({ lab, page }) => {
  await lab.load(COOLING);
  const hot = await lab.colorAt(0.5, 0.5);
  expect(hot[0]).toBeGreaterThan(230);
  await lab.step('Solve');
  const peak = await lab.figure('max');
  await press(lab, 'Step forward');
  expect((await lab.figure('max')) / peak).toBeCloseTo(Math.exp(-RATE * 0.0005), 3);

  await hurry(lab);
  expect(await timeOf(lab)).toBe(0.1);
  expect(await lab.valueAt(0.5, 0.5)).toBeCloseTo(Math.exp(-RATE * 0.1), 3);
  expect(await lab.figure('decay rate')).toBeCloseTo(RATE, 1);
  // The colours keep the range of the whole run, so the centre has gone from yellow to blue.
  const cool = await lab.colorAt(0.5, 0.5);
  expect(cool[2]).toBeGreaterThan(cool[0] + 30);
  await press(lab, 'Rescale colours');
  expect((await lab.colorAt(0.5, 0.5))[0]).toBeGreaterThan(230);

  await scrubTo(lab, 0.5);
  expect(await lab.valueAt(0.5, 0.5)).toBeCloseTo(Math.exp(-RATE * (await timeOf(lab))), 1);
  expect(await timeOf(lab)).toBeCloseTo(0.05, 2);
  await press(lab, 'Reset');
  await expect(page.getByTestId('time')).toHaveText('t = 0.000');
  expect(await lab.valueAt(0.5, 0.5)).toBeCloseTo(1, 3);
});

test('a changed parameter acts from the present on, and the charts show both halves', async ({
  lab,
  page,
}) => {
  await lab.load(COOLING);
  await scrubTo(lab, 0.5);
  await lab.step('Solve');
  const [before, time] = [await lab.valueAt(0.5, 0.5), await timeOf(lab)];
  await lab.step('Equation');
  await lab.type('Diffusivity', '0.001');
  expect(await timeOf(lab)).toBe(time);
  await hurry(lab);
  await hurry(lab, 'Run longer');
  await expect(page.getByTestId('time')).toHaveText('t = 0.200');
  await expect(page.getByTestId('stepping')).toContainText('edited');

  await lab.button('Probes').click();
  await lab.click(0.5, 0.5);
  await expect(page.getByTestId('probe-value')).toContainText('A');
  expect(readNumber(await page.getByTestId('probe-value').innerText())).toBeCloseTo(before, 2);
  // The quadrature is of first order, which on 500 nodes leaves a few per cent.
  const total = readNumber(await page.getByTestId('total').innerText());
  expect(total / ((before * 4) / Math.PI ** 2)).toBeCloseTo(1, 1);
  await lab.button('Line cut').click();
  await lab.drag([0.1, 0.5], [0.9, 0.5]);
  await expect(page.getByRole('figure', { name: 'u along a line' }).locator('[data-mark=line]')).toHaveCount(
    9,
  );
  expect((await lab.scene()).view).toMatchObject({
    probes: [[expect.closeTo(0.5, 1), expect.closeTo(0.5, 1)]],
  });
});

test('paint is carried along by the flow', async ({ lab }) => {
  await lab.load({
    ...COOLING,
    nodes: { count: 1200 },
    problem: { type: 'advection', velocity: [1, 0], initial: 0, endTime: 0.4 },
  });
  await lab.button('Paint into the field').click();
  await lab.input('Brush value').fill('3');
  await lab.page.getByRole('slider', { name: 'Brush size' }).press('End');
  await lab.drag([0.3, 0.3], [0.3, 0.7]);
  await hurry(lab);
  await lab.button('Paint into the field').click();
  expect(await lab.valueAt(0.7, 0.5)).toBeCloseTo(3, 1);
  expect(await lab.valueAt(0.3, 0.5)).toBeCloseTo(0, 1);
  expect((await lab.colorAt(0.7, 0.5))[0]).toBeGreaterThan(230);
});

test('a blow-up stops at a good frame, says why, and its remedy works', async ({ lab, page }) => {
  await lab.load({ ...COOLING, problem: { ...COOLING.problem, scheme: 'euler', timeStep: 5e-4 } });
  await hurry(lab);
  await expect(page.getByRole('status')).toContainText(/blew up .* too long for Forward Euler/);
  await lab.step('Solve');
  expect(await lab.figure('max')).toBeLessThan(2);
  await press(lab, 'Choose the step automatically');
  await expect(page.getByTestId('time')).toHaveText('t = 0.100');
  await lab.settled();
  expect(await lab.valueAt(0.5, 0.5)).toBeCloseTo(Math.exp(-RATE * 0.1), 2);
});

test('a Stokes flow takes a dye', async ({ lab }) => {
  const boundary = [
    { where: 'x < 0.001', type: 'inlet' },
    { where: 'x > 0.999', type: 'outflow' },
  ];
  await lab.load({ ...COOLING, problem: { type: 'stokes' }, boundary });
  await lab.step('Equation');
  await press(lab, 'Carry a dye in this flow');
  await lab.page.getByLabel('Field', { exact: true }).getByText('Speed').click();
  expect(await lab.valueAt(0.5, 0.5)).toBeCloseTo(1.5, 2);
  expect((await lab.scene()).problem).toMatchObject({ type: 'advection', flow: boundary });
});

test('isosurfaces take the place of a solid, and shrink with its hot core', async ({ lab, page }) => {
  await lab.load({
    domain: { type: 'ball', center: [0, 0, 0], radius: 1 },
    nodes: { count: 700 },
    problem: { type: 'heat', initial: '1 - x^2 - y^2 - z^2', endTime: 0.06 },
    view: { cutAxis: 'none', isosurfaces: 1 },
  });
  await expect(page.getByTestId('isosurfaces')).toHaveAttribute('data-ready', 'true');
  const { x, y, width, height } = (await page.getByTestId('picture').boundingBox())!;
  // The one surface has the teal of the middle of the colour bar.
  const tealWidth = async () => {
    const at = await lab.screen();
    const row = Array.from({ length: width }, (_, k) => at(x + k, y + height / 2));
    return row.filter(([red, green]) => green > red + 40).length;
  };
  await lab.settled();
  const first = await tealWidth();
  expect(first).toBeGreaterThan(150);
  await hurry(lab);
  // u = 1/2 moves from r = 0.707 to about r = 0.39.
  await expect.poll(async () => (await tealWidth()) / first).toBeCloseTo(0.55, 1);
});
