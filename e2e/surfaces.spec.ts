import { expect, readNumber, test } from './lab';

const SPHERE = { type: 'ball', center: [0, 0, 0], radius: 1 };

async function middleOf(lab): Promise<[number, number]> {
  const { x, y, width, height } = (await lab.page.getByTestId('picture').boundingBox())!;
  return [x + width / 2, y + height / 2];
}

test('a solid becomes its surface, whose nodes show their patches, and then another surface', async ({
  lab,
}) => {
  const { page } = lab;
  await lab.load({ domain: SPHERE, nodes: { count: 700 }, problem: { type: 'eigenmodes', modes: 4 } });
  await page.getByRole('switch', { name: 'Solve on the surface' }).click({ force: true });
  await expect(page.getByTestId('measure')).toHaveText('Area 12.566');
  await expect(page.getByRole('radiogroup', { name: 'Cutting plane' })).toBeHidden();

  await lab.step('Equation');
  await expect(page.getByText('Boundary conditions')).toBeHidden();
  await lab.button('Plot the eigenvalues').click();
  expect(readNumber(await page.getByText('largest relative error').innerText())).toBeLessThan(1e-3);

  await lab.step('Stencils');
  await page.mouse.click(...(await middleOf(lab)));
  await expect(page.getByTestId('stencil-size')).toHaveText('60 nodes');
  await expect(page.getByTestId('patches')).toBeAttached();

  await lab.step('Domain');
  await lab.button('Choose a surface').click();
  await page.getByRole('menuitem', { name: 'Torus' }).click();
  await expect(page.getByTestId('measure')).toHaveText('Area 13.159');
  await lab.step('Solve');
  expect(await lab.figure('first eigenvalue')).toBeCloseTo(-1.032, 2);
});

test('the brush seeds a reaction on a surface, and its growth rates are charted', async ({ lab }) => {
  const { page } = lab;
  await page.emulateMedia({ reducedMotion: 'reduce' });
  const problem = {
    type: 'reaction-diffusion',
    species: 1,
    reactionU: 'u (1 - u)',
    initialU: 0,
    endTime: 10,
  };
  await lab.load({ domain: SPHERE, surface: true, nodes: { count: 500 }, problem });
  await lab.step('Solve');
  expect(await lab.figure('max u')).toBe(0);
  await lab.button('Paint into the field').click();
  await page.mouse.click(...(await middleOf(lab)));
  await expect.poll(() => lab.figure('max u')).toBeGreaterThan(0.5);

  await lab.step('Equation');
  await lab.button('Which waves grow?').click();
  await expect(page.getByTestId('chart-note')).toContainText('is unstable as a whole');
});
