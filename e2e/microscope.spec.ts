import AxeBuilder from '@axe-core/playwright';
import { expect, readNumber, test } from './lab';

const settled = (page) => expect(page.getByTestId('microscope')).toHaveAttribute('data-pending', 'false');
const tab = (page, name) => page.getByRole('tab', { name }).click();
const node = (page, index) => page.locator(`[data-handle="${index}"] .scope-node`);
const figure = (page, name) => page.locator(`[data-figure="${name}"]`);
const weightsIn = (place) =>
  place.locator('[data-weight]').evaluateAll((cells) => cells.map((cell) => Number(cell.dataset.weight)));

async function expectWeights(page, expected, digits = 10) {
  await expect
    .poll(() => weightsIn(page.getByTestId('microscope')))
    .toEqual(expected.map((w) => expect.closeTo(w, digits)));
}

async function middleOf(locator) {
  const { x, y, width, height } = (await locator.boundingBox())!;
  return [x + width / 2, y + height / 2];
}

async function choose(lab, name) {
  await lab.button('All stencils').click();
  await lab.page.getByRole('menuitem', { name }).click();
  await settled(lab.page);
}

test('a drag in the microscope gives the weights of the uneven star, and every panel follows', async ({
  lab,
  page,
}) => {
  await lab.open('insulated-square');
  await lab.button('Microscope').click();
  await lab.button('Five-point').click();
  await expectWeights(page, [-4, 1, 1, 1, 1]);
  await expect(page.getByTestId('verdict')).toHaveText('Deficient but usable');
  await tab(page, 'Growth');
  await expect(figure(page, 'growth 4')).toHaveText('4');
  await expect(figure(page, 'growth 5')).toHaveText('∞');
  await tab(page, 'Weights');

  // The node at (1, 0) goes to (½, 0), which cubics do not allow but quadratics do.
  await lab.button('Snap to quarter spacings').click();
  const [[cx, cy], [x, y]] = [await middleOf(node(page, 0)), await middleOf(node(page, 4))];
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move((cx + x) / 2, cy + 3, { steps: 3 });
  await expect(page.getByTestId('verdict')).toHaveText('Inconsistent');
  await page.mouse.up();
  await expect(page.getByTestId('scope-fault')).toContainText('lower the degree');
  await lab.input('Degree').fill('2');
  await expectWeights(page, [-6, 4 / 3, 1, 1, 8 / 3]);

  await tab(page, 'Error');
  await lab.input('Test function').fill('x^3');
  await expect(figure(page, 'error')).toHaveText('−1');
  await tab(page, 'Growth');
  await expect(figure(page, 'growth 3')).toHaveText('3.66667');

  await tab(page, 'Weights');
  await lab.button('Undo the last move').click();
  await expectWeights(page, [-4, 1, 1, 1, 1]);
  await page.mouse.dblclick(x, cy - (x - cx) / 2);
  await expect(figure(page, 'nodes')).toHaveText('6');
  await expect(figure(page, 'polynomial rank')).toHaveText('6 of 6');
  expect((await new AxeBuilder({ page }).include('[role=dialog]').analyze()).violations).toEqual([]);
  await page.keyboard.press('Delete');
  await expectWeights(page, [-4, 1, 1, 1, 1]);
});

test('the experiments of the microscope show their known numbers', async ({ lab, page }) => {
  await lab.open('insulated-square');
  await lab.button('Microscope').click();
  await choose(lab, 'Deficient grids');
  await expect(page.getByRole('table', { name: 'Grid stencils' })).toContainText('10.6385');
  await choose(lab, 'Nodes on an ellipse');
  await page.getByRole('radiogroup', { name: 'Nodes' }).getByText('40').click();
  await expect(figure(page, 'largest error on the curve')).toHaveText(/^8\.3\de−5$/);
  await expect(page.getByTestId('backdrop')).toBeVisible();
  await choose(lab, '32 Halton points');
  await expect(figure(page, 'its order, at the smallest sizes')).toHaveText('5');
  await choose(lab, 'Pivoted QR on a grid');
  await expect(page.getByRole('row', { name: /^Pivoted QR 9 / })).toBeVisible();
  await lab.button('Step through').click();
  await lab.button('Next pivot').click();
  await expect(page.getByTestId('pivot')).toHaveText(/^1 of/);
  await expect(page.locator('.scope-label')).toHaveText(['1']);
});

for (const [name, center] of [
  ['2D', [0, 0]],
  ['3D', [0, 0, 0]],
]) {
  test(`the worst stencil of a ${name} map opens in the microscope with the weights of the solve`, async ({
    lab,
    page,
  }) => {
    await lab.load({
      domain: { type: 'ball', center, radius: 1 },
      nodes: { count: 400 },
      problem: { type: 'poisson', source: 1 },
    });
    await lab.step('Stencils');
    await page.getByRole('combobox', { name: 'Map of the stencils' }).selectOption('Weight norm');
    await lab.button('Go to the worst').click();
    await expect(page.getByTestId('color-bar')).toHaveAttribute('aria-label', /^Weight norm/);
    const worst = await lab.figure('worst');
    await lab.button('Open in the microscope').waitFor();
    const used = await weightsIn(page.getByRole('complementary', { name: 'Inspector' }));
    await lab.button('Open in the microscope').click();
    await expectWeights(page, used, 6);
    expect(readNumber(await figure(page, 'weight norm').innerText()) / worst).toBeCloseTo(1, 1);
    await page.keyboard.press('Escape');
    await expect(page.getByTestId('microscope')).toBeHidden();
  });
}
