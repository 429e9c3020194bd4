import { expect, test } from './lab';

test('a crystal is seeded by a click, grows on its quadtree, and keeps its picture when made ill-posed', async ({
  lab,
  page,
}) => {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await lab.load({
    domain: { type: 'box', min: [0, 0], max: [57.6, 57.6] },
    nodes: { generator: 'grid', spacing: 1.2 },
    problem: { type: 'dendrite', adaptive: true, leafSize: 6, endTime: 5 },
    view: { field: 'phi', contours: false },
  });
  await lab.step('Equation');
  const leaves = async () => Number(await page.getByTestId('crystal').getAttribute('data-leaves'));
  const before = await leaves();
  await lab.button('Place seeds').click();
  await lab.click(40, 40);
  await expect(page.getByTestId('seed')).toHaveCount(2);
  await expect.poll(leaves).toBeGreaterThan(before);
  await lab.button('Place seeds').click();

  await page.getByLabel('Playback speed').selectOption('16');
  await lab.button('Play').click();
  await expect(page.getByRole('slider', { name: 'Timeline' })).toHaveAttribute('aria-valuetext', /^t = 5/);
  await lab.settled();
  expect(await lab.valueAt(44, 40)).toBeGreaterThan(0.9);
  const speed = await lab.figure('Tip');
  expect(await lab.figure('Tip / exact')).toBeCloseTo(speed / 0.491, 1);

  await page.locator('summary', { hasText: 'Tip speed' }).click();
  await expect(lab.button('Race variants')).toBeHidden();
  await page.locator('summary', { hasText: 'Tip speed' }).click();

  await lab.type('Anisotropy', '0.08', 'error');
  await expect(page.getByText(/is ill-posed/).first()).toBeVisible();
  expect(await lab.figure('Tip')).toBe(speed);
});

test('a Stokes flow is solved again by boundary sources, and the two drags agree', async ({ lab }) => {
  await lab.load({
    domain: {
      type: 'difference',
      shapes: [
        { type: 'ball', center: [0, 0], radius: 4 },
        { type: 'ball', name: 'cylinder', center: [0, 0], radius: 1 },
      ],
    },
    nodes: { spacing: 0.2 },
    problem: { type: 'stokes' },
    boundary: [{ on: 'cylinder', value: [-1, 0] }],
    view: { streamlines: false },
  });
  await lab.step('Equation');
  await lab.button('Compare with boundary sources').click();
  expect(await lab.figure('Drag by RBF-FD')).toBeCloseTo(25, -0.5);
  expect(await lab.figure('Drag')).toBeCloseTo(24.9362, 2);
});
