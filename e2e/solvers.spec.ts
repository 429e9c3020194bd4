import { expect, readNumber, test } from './lab';

const SCENE = {
  domain: { type: 'ball', center: [0, 0], radius: 1 },
  nodes: { count: 2500 },
  method: { degree: 2 },
  problem: { type: 'poisson', exact: 'sin(3*x)*cos(2*y)' },
};

test.beforeEach(async ({ lab }) => {
  await lab.load(SCENE);
  await lab.step('Solve');
});

const answered = (page) => expect(page.locator('.solver-view')).toHaveAttribute('aria-busy', 'false');

test('multicloud wins the race, until its damping passes the cliff', async ({ lab, page }) => {
  await lab.button('Race').click();
  await answered(page);
  const counts = await Promise.all(
    ['Sparse LU', 'SRMC', 'ACMC', 'Gauss-Seidel'].map((name) => lab.figure(`${name} iterations`)),
  );
  expect(counts).toEqual(counts.toSorted((a, b) => a - b));
  expect(counts[1]).toBeLessThan(26);
  await expect(
    page.getByRole('img', { name: 'The residual of each solver' }).locator('[data-mark=line]'),
  ).toHaveCount(6);

  await lab.type('Restriction smoothing', '0.9');
  await expect.poll(() => lab.figure('SRMC iterations')).toBeGreaterThan(2 * counts[1]);
  expect((await lab.scene()).solver).toEqual({ restrictionDamping: 0.9 });
});

test('levels shrink about fourfold, and a click shows a row of the restriction', async ({ lab, page }) => {
  await lab.button('Levels').click();
  await answered(page);
  const shrinkage = readNumber(
    await page.getByRole('row', { name: 'Level 1' }).getByRole('cell').nth(1).innerText(),
  );
  expect(shrinkage).toBeGreaterThan(3.2);
  expect(shrinkage).toBeLessThan(4.2);
  const before = await lab.screen();
  await lab.click(0.2, 0.1);
  await expect(page.getByTestId('level-note')).toContainText('gathers the residuals');
  const [x, y] = await lab.pixelAt(0.2, 0.1);
  const reds = (screen) =>
    Array.from({ length: 900 }, (_, k) => screen(x - 15 + (k % 30), y - 15 + k / 30)).filter(
      ([r, g, b]) => r > 200 && g < 100 && b < 100,
    ).length;
  expect(reds(before)).toBe(0);
  await expect.poll(async () => reds(await lab.screen())).toBeGreaterThan(10);

  await page.getByText('ACMC', { exact: true }).click();
  await expect(page.getByTestId('level-note')).toContainText(/with weights 1(, 1)*\./);
});

test('a sweep leaves the smooth error, and the coarse correction removes it', async ({ lab, page }) => {
  await lab.button('One cycle').click();
  await answered(page);
  const rms = async (name) =>
    readNumber(await page.getByRole('row', { name }).getByRole('cell').first().innerText());
  expect(await rms('Start')).toBeCloseTo(Math.sqrt(1 / 3), 1);
  expect(await rms('Sweep before')).toBeGreaterThan(0.45);
  expect(await rms('Sweep after')).toBeLessThan(0.25);
  const start = await lab.colorAt(0, 0);
  await lab.button('Sweep after').click();
  await expect.poll(() => lab.colorAt(0, 0)).not.toEqual(start);
  await lab.button('Next step').click();
  await expect(page.getByRole('columnheader', { name: 'Cycle 2' })).toBeVisible();
  await expect.poll(() => rms('Start')).toBeLessThan(0.25);
});

test('a solver that is chosen is used, and one that cannot converge offers the default', async ({
  lab,
  page,
}) => {
  const error = await lab.maxError();
  await page.getByRole('combobox', { name: 'Solver', exact: true }).selectOption('gmres');
  await page.getByRole('combobox', { name: 'Preconditioner' }).selectOption('ilut');
  await expect(page.locator('[data-figure="solved by"]')).toHaveText('GMRES + ILUT');
  expect(await lab.maxError()).toBe(error);
  await lab.load({ ...SCENE, solver: { type: 'richardson', restrictionDamping: 1.5 } }, 'error');
  await lab.button('Use the default solver').first().click();
  await expect(page.locator('[data-figure="solved by"]')).toHaveText('BiCGSTAB + SRMC');
});
