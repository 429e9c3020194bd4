import { expect, readNumber, test } from './lab';

test('the method switch changes the effort, shows patches and the Hermite ring, and explains what fails', async ({
  lab,
  page,
}) => {
  const method = page.getByRole('combobox', { name: 'Method', exact: true });
  const choose = async (id, status = 'done') => {
    await method.selectOption(id);
    await lab.settled(status);
  };
  await lab.load({
    domain: { type: 'box', min: [0, 0], max: [1, 1] },
    nodes: { count: 600 },
    problem: { exact: 'sin(3x) cos(2y)' },
  });
  await lab.step('Stencils');
  expect(await lab.figure('factorisations')).toBeGreaterThan(450);

  await choose('compact-pu');
  await expect(page.locator('[data-figure="nodes per patch"]')).toHaveText('50');
  expect(await lab.figure('factorisations')).toBeLessThan(60);
  expect(await lab.maxError()).toBeLessThan(1e-4);

  await lab.click(0.45, 0.55);
  await expect(page.getByTestId('hermite-ring')).toBeVisible();
  const weights = await page.getByRole('table', { name: 'Patches' }).locator('td:last-child').allInnerTexts();
  expect(weights.map(readNumber).reduce((sum, weight) => sum + weight)).toBeCloseTo(1, 2);
  await expect(page.locator('[data-patch]')).toHaveCount(weights.length);
  await expect(page.getByRole('img', { name: 'The weight functions' })).toBeVisible();

  await lab.type('Hermite radius', '0.5', 'error');
  await expect(page.getByTestId('fault').first()).toContainText('The equation vanishes at');
  await expect(page.getByTestId('marks')).toBeAttached();
  await page
    .getByRole('button', { name: /^Use Hermite radius/ })
    .first()
    .click();
  await lab.settled();

  await lab.load({
    domain: { type: 'box', min: [0, 0], max: [1, 1] },
    nodes: { count: 300 },
    problem: { type: 'heat', steady: true },
  });
  await lab.step('Stencils');
  await expect(method.locator('option[value="compact-pu"]')).toBeDisabled();
  await expect(method.locator('option[value="rbf-pum"]')).toBeEnabled();
  await lab.button('Why some are disabled').click();
  await expect(page.getByTestId('refusal').first()).toContainText('known values of Δu');
});
