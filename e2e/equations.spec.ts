import { expect, test } from './lab';

test('the Neumann treatments are switched on the same nodes', async ({ lab, page }) => {
  await lab.open('neumann-treatments');
  const [count, withGhosts] = [await lab.nodeCount(), await lab.maxError()];
  await lab.step('Stencils');
  await lab.button('More').click();
  for (const treatment of ['Mirroring', 'Boundary values', 'Local interpolation']) {
    await page.getByRole('combobox', { name: 'Neumann treatment' }).selectOption(treatment);
    await lab.settled();
    expect(await lab.nodeCount()).toBe(count);
    expect(await lab.maxError()).toBeGreaterThan(withGhosts);
    expect(await lab.maxError()).toBeLessThan(1e-2);
  }
});

test('an insulated L is warned of, rounded with one click, and then has the right first mode', async ({
  lab,
  page,
}) => {
  const points = [
    [0, 0],
    [1, 0],
    [1, 0.5],
    [0.5, 0.5],
    [0.5, 1],
    [0, 1],
  ];
  await lab.load({
    domain: { type: 'polygon', points },
    nodes: { spacing: 0.05 },
    boundary: [{ type: 'neumann' }],
  });
  await lab.step('Equation');
  await page.getByRole('combobox', { name: 'Problem' }).selectOption('Eigenmodes');
  await lab.settled();
  await expect(page.getByTestId('marks')).toBeVisible();
  await lab.button('Round to radius 0.1').click();
  await lab.settled();
  await expect(page.getByTestId('marks')).toBeHidden();
  await lab.step('Solve');
  // Linear finite elements give 6.18.
  expect(Math.abs((await lab.figure('first eigenvalue')) / -6.18 - 1)).toBeLessThan(0.025);
});
