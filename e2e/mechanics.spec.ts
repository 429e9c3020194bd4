import { expect, test } from './lab';

const BAR = { type: 'box', name: 'bar', min: [-1, -0.25], max: [1, 0.25] };

test('a drawn bar is supported and pulled by clicking, and its stress points are drawn', async ({
  lab,
  page,
}) => {
  await lab.load({ domain: BAR, nodes: { count: 300 } });
  await lab.step('Equation');
  await page.getByRole('combobox', { name: 'Problem', exact: true }).selectOption('mechanics');
  await expect(page.getByText('The body has no support').first()).toBeVisible();
  await lab.button('Fix its left end').first().click();
  await expect(page.getByText('Nothing loads the body')).toBeVisible();
  // The bar under the picture loads on demand, and moves the picture when it comes.
  await lab.button('Load curve').waitFor();
  await lab.settled();
  await lab.click(0.2, 0.25);
  await page.getByRole('combobox', { name: 'Kind of condition' }).selectOption('pressure');
  await expect(page.locator('[data-figure="body stress"]')).toHaveText('1');
  await expect(page.locator('[data-support="fixed"]').first()).toBeAttached();

  // The bar sags below its outline, until it is drawn at rest.
  await lab.settled();
  const sagging = await lab.colorAt(0.3, -0.275);
  await page.getByRole('switch', { name: 'Deformed' }).click({ force: true });
  await expect.poll(() => lab.colorAt(0.3, -0.275)).not.toEqual(sagging);

  await lab.step('Stencils');
  await expect(page.getByTestId('stress-points')).toHaveAttribute('data-count', /^1\d\d\d$/);
  await page.getByRole('radiogroup', { name: 'Scheme' }).getByText('Composed').click();
  await expect(page.getByTestId('stress-points')).toHaveAttribute(
    'data-count',
    String(await lab.nodeCount()),
  );
});

test('a tube yields, unloads from where it stands, and stops at collapse with its last state', async ({
  lab,
  page,
}) => {
  const tube = (pressure) => ({
    domain: {
      type: 'difference',
      shapes: [
        { type: 'polar', name: 'wall', radius: 2, to: 'pi/6' },
        { type: 'ball', name: 'bore', radius: 1 },
      ],
    },
    nodes: { count: 200 },
    problem: {
      type: 'mechanics',
      material: 'plastic',
      yieldStress: 20,
      timeStep: 0.25,
      stabilisation: 0,
      center: [0, 0],
    },
    boundary: [
      { on: 'bore', type: 'pressure', value: pressure },
      { on: ['wall.start', 'wall.end'], type: 'slip' },
    ],
  });
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await lab.load(tube(12));
  await page.getByRole('combobox', { name: 'Playback speed' }).selectOption('16');
  await lab.button('Play').click();
  await expect(page.getByTestId('time')).toHaveText('t = 1.00');
  expect(await lab.figure('body frontRadius')).toBeCloseTo(1.233, 1);
  await lab.button('Load curve').click();
  await expect(page.getByRole('img', { name: 'Newton history' })).toBeVisible();
  await page.getByRole('switch', { name: 'Unload' }).click({ force: true });
  await expect(page.getByTestId('time')).toHaveText('t = 2.00');
  expect(await lab.figure('body stress')).toBeCloseTo(0, 4);

  await lab.load(tube(20));
  await lab.button('Play').click();
  await expect(page.getByText('The load is beyond collapse')).toBeVisible();
  expect(Math.abs((await lab.figure('body stress')) - 16)).toBeLessThan(0.3);
});
