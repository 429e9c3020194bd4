import { run, sceneFile } from './command-line';
import { expect, readNumber, test } from './lab';

const DISC = { type: 'ball', center: [0, 0], radius: 1 };
const SQUARE = { type: 'box', min: [0, 0], max: [1, 1] };
const KNOWN = { domain: DISC, nodes: { count: 300 }, problem: { exact: 'sin(pi x) cos(pi y)' } };

async function choose(lab, name) {
  await lab.button('Studies').click();
  await lab.page.getByRole('menuitem', { name: new RegExp(`^${name}`) }).click();
}

async function finished(lab, runs) {
  const status = lab.page.getByTestId('study-status');
  await expect(status).toHaveText(new RegExp(`^${runs} runs`));
  await expect(status).toHaveAttribute('data-running', 'false');
}

async function exported(lab) {
  const [header, ...rows] = (await lab.downloaded(() => lab.button('CSV').click())).trim().split('\n');
  return rows.map((row) => Object.fromEntries(row.split(',').map((cell, k) => [header.split(',')[k], cell])));
}

test('an ε study shows the valley and the stable curve, loads its best run, and is saved with the scene', async ({
  lab,
  page,
}) => {
  const scene = { ...KNOWN, method: { kernel: 'gaussian', degree: 2, stencilSize: 25 } };
  await lab.load(scene);
  await choose(lab, 'Shape parameter');
  await finished(lab, 32);

  const rows = await exported(lab);
  const [direct, stable] = ['direct', 'stable'].map((evaluation) =>
    rows
      .filter((row) => row['method.evaluation'] === evaluation)
      .map((row) => Number(row.maxError || Infinity)),
  );
  expect(Math.min(direct[0], direct.at(-1)!)).toBeGreaterThan(20 * Math.min(...direct));
  expect(stable[0]).toBeLessThan(direct[0] / 20);
  for (let k = 10; k < 16; k++) expect(stable[k] / direct[k]).toBeCloseTo(1, 2);
  // Near the flat limit, the condition number of 25 nodes grows as the twelfth power of 1/ε.
  const [first, second] = rows.slice(16);
  const power =
    Math.log(first.condition / second.condition) / Math.log(second['method.shape'] / first['method.shape']);
  expect(power).toBeCloseTo(12, 0);

  const least = Math.min(...direct, ...stable);
  const best = rows.find((row) => Number(row.maxError) === least)!;
  const place = `shape εh ${best['method.shape']}, ${best['method.evaluation']}`;
  await expect(page.getByTestId('study-caption')).toContainText(`Best: ${place}`);
  const sets = ['shape', 'evaluation'].flatMap((key) => ['--set', `method.${key}=${best[`method.${key}`]}`]);
  expect(run('solve', sceneFile(scene), ...sets, '--json').json.error.max / least).toBeCloseTo(1, 1);
  expect(await lab.downloaded(() => lab.button('SVG').click())).toMatch(
    /^<svg[^]*max error[^]*limit of doubles/,
  );

  await page.getByRole('button', { name: place }).press('Enter');
  await expect.poll(async () => (await lab.maxError()) / least).toBeCloseTo(1, 1);
  await expect(page.getByText('The scene has changed')).toBeHidden();
  // The 32 points made no undo steps: one takes back the loaded run, and the next the file.
  await lab.button('Undo').click();
  const saved = await lab.scene();
  expect([saved.method, saved.studies[0].points.length]).toEqual([scene.method, 32]);
  await lab.button('Undo').click();
  await expect(page.getByTestId('study-status')).toHaveText('0 of 32 runs');
  await lab.button('Redo').click();
  await finished(lab, 32);

  await lab.load({ ...saved, title: 'Opened again', domain: { ...DISC, radius: 2 } });
  await finished(lab, 32);
  await expect(page.getByText('The scene has changed')).toBeVisible();
});

test('a failed run is a marked gap, a finer run stands in for the solution, and a study can be stopped', async ({
  lab,
  page,
}) => {
  const vary = [{ key: 'method.stencilSize', values: [8, 30, 40] }];
  await lab.load({ ...KNOWN, problem: { source: 'exp(x)' }, studies: [{ kind: 'size', vary }] });
  await choose(lab, 'Stencil size');
  await finished(lab, 3);
  await page.getByRole('button', { name: 'stencil size 8: failed' }).hover();
  await expect(page.getByTestId('study-caption')).toContainText('8 nodes cannot carry its 15 polynomials');
  await expect(page.getByRole('figure', { name: 'max error' })).toContainText('against a finer run');

  await lab.input('Nodes').fill('900000');
  await lab.button('Run').click();
  await lab.button('Stop').click();
  await expect(page.getByTestId('study-status')).toHaveText('0 of 3 runs');
  await lab.input('Nodes').fill('200');
  await lab.button('Run').click();
  await finished(lab, 3);
});

test('clicking an eigenvalue shows its mode, and reordering narrows the band', async ({ lab, page }) => {
  await lab.load({ domain: SQUARE, nodes: { count: 250 }, problem: { source: 1 } });
  await choose(lab, 'Spectrum');
  await expect(page.getByTestId('spectrum-scope')).toContainText('All ');
  expect((await lab.figure('greatest Re λ')) / (-2 * Math.PI ** 2)).toBeCloseTo(1, 2);
  await page.getByText('Near 0', { exact: true }).click();
  await page.getByRole('button', { name: /^λ = −19\.7/ }).click();
  await expect(page.getByTestId('color-bar')).toHaveAttribute(
    'aria-label',
    /^Mode of λ = −19\.7.* from −1 to 1/,
  );

  await choose(lab, 'Sparsity');
  const band = async (name) =>
    readNumber(await page.getByRole('group', { name }).locator('[data-figure=bandwidth]').innerText());
  expect(await band('Reverse Cuthill–McKee')).toBeLessThan((await band('Unordered')) / 2);
});

test('a pinned result is compared with the current one on other nodes', async ({ lab, page }) => {
  await lab.load({ domain: DISC, nodes: { count: 300 }, problem: { source: 4 } });
  await choose(lab, 'Pin and compare');
  await expect(page.getByTestId('difference')).toContainText('The two are the same');
  await lab.load({
    domain: DISC,
    nodes: { count: 400 },
    problem: { source: 4 },
    boundary: [{ value: 0.25 }],
  });
  await expect(page.getByTestId('difference')).toContainText('at most 0.25, and by 0.25');
  await expect(page.getByTestId('compared')).toHaveCount(3);
  await lab.button('Go back to the pinned scene').click();
  await expect(page.getByTestId('difference')).toContainText('The two are the same');
});

test('sweep gives each combination the result of solve, goes on after a failure, and splits into shards', () => {
  const scene = sceneFile({ ...KNOWN, parameters: { k: 1 }, problem: { exact: 'sin(k x)' } });
  const vary = ['--vary', 'method.stencilSize=8,35', '--vary', 'domain.center=[0,0],[1,0]', '--param', 'k=2'];
  const { status, json, stderr } = run('sweep', scene, ...vary, '--threads', '2', '--json');
  expect([status, json.map((entry) => 'failure' in entry)]).toEqual([0, [true, true, false, false]]);
  expect(stderr).toContain('8 nodes cannot carry');
  const alone = run(
    'solve',
    scene,
    '--set',
    'method.stencilSize=35',
    '--set',
    'domain.center=[1,0]',
    '--param',
    'k=2',
    '--json',
  );
  const values = { 'method.stencilSize': 35, 'domain.center': [1, 0] };
  expect(json[3]).toEqual({ ...alone.json, index: 3, values, seconds: expect.any(Object) });

  const shard = run('sweep', scene, ...vary, '--shard', '2/2', '--threads', '1', '--json').json;
  expect(shard.map(({ index, error }) => [index, error])).toEqual([
    [1, undefined],
    [3, json[3].error],
  ]);
  for (const wrong of [
    ['--vary', 'method.degre=2,3'],
    [...vary, '--shard', '3/2'],
  ])
    expect(run('sweep', scene, ...wrong)).toMatchObject({ status: 2, stdout: '' });
});
