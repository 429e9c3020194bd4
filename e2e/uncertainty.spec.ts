import { run, sceneFile } from './command-line';
import { expect, readNumber, test } from './lab';

async function moments(page) {
  const [, both] = (await page.getByTestId('output').innerText()).split('=');
  return both.split('±').map(readNumber);
}

test('the uncertain annulus shows its statistics, any one pipe, a band and Monte Carlo', async ({
  lab,
  page,
}) => {
  await lab.open('uncertain-annulus');
  expect(await moments(page)).toEqual([0.3899, 0.0213]);
  await expect(page.getByTestId('solves')).toContainText('4 solves');
  expect(await lab.valueAt(0, 0.7)).toBeCloseTo(0.0213, 3);

  const hole = await lab.colorAt(0.2, 0.2);
  await page.getByRole('slider', { name: 'ξ of radius' }).press('End');
  await expect(page.getByTestId('solves')).toContainText((Math.log(0.7) / Math.log(0.46)).toFixed(3));
  await expect.poll(() => lab.colorAt(0.3, 0.3)).toEqual(hole);
  await lab.button('Charts').click();
  await expect(page.getByRole('figure', { name: 'Variance by input' })).toContainText('radius: 100.0%');
  await lab.button('Back to the statistics').click();
  await page.getByText('Along a line').click();
  await expect(
    page.getByRole('figure', { name: 'Band along the line' }).locator('path[d^="M"]').last(),
  ).toBeVisible();
  await lab.drag([0.7, 0], [0.5, 0.5], [0, 0.8]);
  await expect.poll(async () => (await moments(page))[0]).toBeCloseTo(0.244, 1);

  await lab.step('Nodes');
  await lab.type('Node count', '250');
  await page.getByText('Monte Carlo', { exact: true }).click();
  await lab.button('Compare with 40 random solves').click();
  expect(Math.abs((await lab.figure('40 at random')) - (await lab.figure('4 by chaos')))).toBeLessThan(0.01);
  await lab.button('Mean and deviation side by side').click();
  await expect(page.getByRole('group', { name: 'Deviation of u' })).toBeVisible();
});

test('a handle is marked on the picture, a run in time waits to be asked, and an invalid shape is named', async ({
  lab,
  page,
}) => {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await lab.load({
    domain: {
      type: 'polygon',
      name: 'bow',
      points: [
        [0, 0],
        [1, 0],
        [0.4, 0.5],
        [1, 1],
        [0, 1],
      ],
    },
    nodes: { count: 250 },
    problem: { type: 'heat', source: 1, endTime: 0.02, timeStep: 0.004 },
  });
  await lab.button('Uncertainty').click();
  await page.getByRole('checkbox', { name: 'Vertex 3 of bow is uncertain' }).click();
  await expect(page.getByTestId('solves')).toHaveText('The statistics take 4 × 4 = 16 solves.');
  await lab.button('Run 16 solves').click();
  await expect(page.getByRole('figure', { name: 'Variance by input' })).toContainText('vertex 3 x: 100.0%');
  const [mean, deviation] = await moments(page);
  const scene = await lab.scene();
  const { quantities } = run('solve', sceneFile(scene), '--json').json;
  expect(quantities.mean / mean).toBeCloseTo(1, 2);
  expect(quantities.deviation / deviation).toBeCloseTo(1, 1);

  await lab.input('Deviation of bow vertex 3 x').fill('0.2');
  await expect(page.locator('.notices')).toContainText(/vertex 3 x = −0.0668.* crosses itself/);
});
