import { run } from './command-line';
import { expect, test } from './lab';

test('a shape moves over a frozen cloud, shows its constraints, and is compared across the methods', async ({
  lab,
  page,
}) => {
  await lab.load({
    domain: {
      type: 'difference',
      shapes: [
        { type: 'ball', name: 'plate', center: [0, 0], radius: 1 },
        { type: 'ball', name: 'hole', center: [0.3, 0], radius: 0.3 },
      ],
    },
    method: { type: 'unfitted' },
    problem: { type: 'poisson', exact: 'sin(3x) cos(2y)' },
    boundary: [{ on: 'hole', type: 'neumann' }],
  });
  const idle = page.getByTestId('idle-nodes');
  await expect(idle).toHaveAttribute('data-count', /^\d{4}/);
  const before = await lab.nodeCount();
  const inspected = async () => {
    await lab.step('Stencils');
    await lab.click(-0.6, 0.2);
    const position = await page.locator('[data-figure="position"]').innerText();
    await lab.button('Close the inspector').click();
    return position;
  };
  const place = await inspected();

  // The hole leaves the plate, which gains nodes and moves none.
  await lab.step('Domain');
  await lab.drag([0.3, 0], [0.6, 0], [1.1, 0]);
  await lab.settled();
  expect(await lab.nodeCount()).toBeGreaterThan(1.04 * before);
  expect(await lab.maxError()).toBeLessThan(1e-3);
  expect(await inspected()).toBe(place);

  // Between two boundary points a node of the cloud may be nearer, so the clicks go along the wall.
  let angle = 3;
  await expect(async () => {
    await lab.click(1.01 * Math.cos((angle += 0.015)), 1.01 * Math.sin(angle));
    await expect(page.getByTestId('constraint')).toContainText('constrains 31 nodes', { timeout: 2000 });
  }).toPass();
  expect(await lab.figure('Multiplier λ')).not.toBe(0);
  await page.getByText('Residual', { exact: true }).click();
  await expect(page.getByTestId('color-bar')).toHaveAttribute('aria-label', /^Residual/);
  await lab.button('Close the inspector').click();

  await lab.button('Undo').click();
  await lab.settled();
  expect(await lab.nodeCount()).toBe(before);

  await lab.step('Nodes');
  await lab.type('Node count', '300');
  await lab.step('Stencils');
  await lab.button('Compare the methods').click();
  const table = page.getByRole('table', { name: 'Methods' });
  await expect(table).toHaveAttribute('aria-busy', 'false');
  expect(await lab.figure('global factorisations')).toBeLessThanOrEqual(2);
  await table.getByRole('button', { name: 'Direct RBF-PU' }).click();
  await lab.settled();
  expect(await lab.maxError()).toBe(await lab.figure('d-rbf-pu max error'));
  await expect(idle).toHaveCount(0);
});

test('the option plays to its price and its exercise boundary, and other methods say why they cannot', async ({
  lab,
  page,
}) => {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await lab.load({
    domain: { type: 'box', min: [0, 0], max: [4, 4] },
    nodes: { count: 33 * 33 },
    problem: { type: 'basket', steps: 25 },
    view: { height: true },
  });
  await page.getByRole('slider', { name: /^Time/ }).press('End');
  await expect(page.getByTestId('price')).toContainText('P(1, 1) = 0.058');
  // The curve is traced after its frame is shown.
  const ends = async () =>
    (await page.getByTestId('exercise-boundary').getAttribute('data-ends'))!.split(',').map(Number);
  await expect.poll(ends).toEqual([expect.closeTo(1.37, 1), expect.closeTo(1.9, 1)]);

  const { json, status } = run('compare', '--preset', 'basket-put', '--methods', 'rbf-fd,wls', '--json');
  expect(status).toBe(2);
  expect(json.map(({ reason }) => reason)).toEqual([expect.stringMatching(/only RBF-PUM/), json[0].reason]);
});
