import { expect, test } from './lab';

/** The heated-cavity preset on few nodes. Published values go with the problem, whatever its nodes. */
const HEATED = {
  parameters: { Ra: { value: 1e3, min: 1e3, max: 1e6 } },
  domain: { type: 'box', name: 'cavity', min: [0, 0], max: [1, 1] },
  nodes: { count: 600 },
  problem: {
    type: 'navier-stokes',
    rayleigh: 'Ra',
    heat: [
      { on: 'cavity.left', type: 'dirichlet', value: 0.5 },
      { on: 'cavity.right', type: 'dirichlet', value: -0.5 },
    ],
    initialTemperature: '0.5 - x',
  },
  view: { field: 'T' },
};

test('a heated cavity settles beside its published value, follows Ra, and comes apart', async ({
  lab,
  page,
}) => {
  await lab.load(HEATED);
  const bar = page.getByRole('group', { name: 'Flow figures' });
  await expect(page.getByRole('group', { name: 'Time' })).toContainText('steady');
  await expect(bar).toContainText('(published 1.118)');
  expect(await lab.figure('flow nusselt')).toBeCloseTo(1.118, 1);
  await expect(page.getByTestId('vortex')).toHaveCount(1);

  await lab.button('Measurements').click();
  await expect(page.getByRole('figure', { name: 'Nusselt number on the cold wall' })).toBeVisible();
  await page.getByRole('radiogroup', { name: 'Ra with reference values' }).locator('label').nth(1).click();
  await expect(page.getByRole('table', { name: 'Reference values' })).toContainText('2.243');
  await expect.poll(() => lab.figure('flow nusselt')).toBeCloseTo(2.243, 1);
  await expect(page.getByTestId('stepping')).toContainText('edited');

  await lab.button('Inside a step').click();
  await expect.poll(() => lab.figure('stage rms')).toBeGreaterThan(0.05);
  await page.getByRole('radiogroup', { name: 'Stage of the step' }).getByText('φ').click();
  await expect.poll(() => lab.figure('stage rms')).toBeLessThan(1e-3);
  await lab.button('Inside a step').click();

  await lab.step('Equation');
  await page.getByRole('switch', { name: 'Carry a dye' }).check({ force: true });
  await lab.button('Tracers').click();
  await expect(page.getByTestId('particles')).toHaveAttribute('data-count', /[1-9]/);
  expect((await lab.scene()).problem.dye).toMatch(/^sin/);
});
