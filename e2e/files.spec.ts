import { CUBE, dxf, GRID, obj, SELIG, svg, table } from '../src/formats/testing';
import { expect, readNumber, test } from './lab';

const START = {
  domain: { type: 'box', name: 'plate', min: [0, 0], max: [2, 2] },
  nodes: { spacing: 0.1 },
  boundary: [{ on: 'plate.left', value: 1 }, { type: 'neumann' }],
};

const reportOf = (lab) => lab.page.getByRole('region', { name: 'Import report' });
const expectMeasure = (lab, value) =>
  expect
    .poll(async () => readNumber(await lab.page.getByTestId('measure').innerText()))
    .toBeCloseTo(value, 3);

test('a drawing in other units is solved at once, can be subtracted instead, and is undone in one step', async ({
  lab,
}) => {
  await lab.load({ ...START, title: 'Mine' });
  await lab.drop('tile.svg', svg('<rect width="90" height="90"/><text>label</text>'));
  await expect(reportOf(lab)).toContainText('Ignored: text (1).');
  await expectMeasure(lab, 8100);
  // The torsion function of a square peaks at 0.07367 times its area.
  expect((await lab.valueAt(45, 55)) / 8100).toBeCloseTo(0.07367, 3);

  await reportOf(lab).getByText('Subtract').click();
  await expectMeasure(lab, 3);
  expect((await lab.scene()).boundary).toEqual(START.boundary);
  await lab.button('Take back').click();
  await expectMeasure(lab, 4);
  await expect(reportOf(lab)).toBeHidden();
});

test('an airfoil becomes a hole in a box, and the saved scene opens again in UTF-16', async ({ lab }) => {
  await lab.load(START);
  await lab.drop('wing.dat', SELIG);
  await reportOf(lab).getByText('In a box').click();
  await expectMeasure(lab, 3 * 1.69 - 0.05625);
  const saved = await lab.scene();
  await lab.load(START);
  await lab.drop('saved.JSON', Buffer.from(`\ufeff${JSON.stringify(saved)}`, 'utf16le'));
  await expectMeasure(lab, 3 * 1.69 - 0.05625);
});

test('an open mesh shows its gaps and is solved once they are capped', async ({ lab }) => {
  await lab.load(START);
  await lab.drop('cup.obj', obj({ ...CUBE, faces: CUBE.faces.slice(1) }));
  await expect(lab.page.getByRole('dialog').getByRole('img', { name: /gaps marked/ })).toBeVisible();
  await expectMeasure(lab, 4);
  await lab.button('Cap the gaps').click();
  await expectMeasure(lab, 1);
});

test('a node table is solved on as it is and exported, and can be read as an outline instead', async ({
  lab,
}) => {
  await lab.load(START);
  const points = Array.from({ length: 225 }, (_, k) => [(k % 15) / 14, Math.floor(k / 15) / 14]);
  await lab.drop('nodes.csv', table(points, ';').replaceAll('.', ','));
  await expect.poll(() => lab.nodeCount()).toBe(225);
  await lab.settled();
  await lab.button('Export').click();
  expect(
    await lab.downloaded(() => lab.page.getByRole('menuitem', { name: 'Solution as VTK' }).click()),
  ).toContain('POINTS 225 double');

  await lab.drop('bow.csv', '0 0\n3 3\n3 0\n0 1');
  await expect(reportOf(lab)).toContainText('4 nodes');
  await reportOf(lab).getByText('Outline', { exact: true }).click();
  await expectMeasure(lab, 3.75);
});

test('a scene that names a file waits for it, and a damaged file changes nothing', async ({ lab }) => {
  await lab.load({ ...START, title: 'Mine' });
  await lab.drop('nodes.csv', `${table(GRID)}1,oops,0\n0,0,0`);
  await expect(lab.page.getByRole('alert')).toContainText('line 26 has "oops"');
  await expect(lab.page.getByTestId('title')).toHaveText('Mine');

  const domain = { type: 'file', path: 'parts/disc.dxf', scale: 2 };
  await lab.drop('scene.json', JSON.stringify({ format: 'meshless-lab', version: 1, domain }));
  await expect(lab.page.getByRole('dialog')).toContainText('disc.dxf');
  const [chooser] = await Promise.all([
    lab.page.waitForEvent('filechooser'),
    lab.button('Choose files').click(),
  ]);
  await chooser.setFiles({
    name: 'disc.dxf',
    mimeType: 'text/plain',
    buffer: Buffer.from(dxf('0 CIRCLE 10 0 20 0 40 0.5')),
  });
  await expectMeasure(lab, Math.PI);
});

test('the browser decodes an image that is not PNG', async ({ lab }) => {
  await lab.load(START);
  const jpeg = await lab.page.evaluate(() => {
    const canvas = Object.assign(document.createElement('canvas'), { width: 64, height: 64 });
    const context = canvas.getContext('2d')!;
    context.fillStyle = 'white';
    context.fillRect(16, 16, 32, 16);
    return canvas.toDataURL('image/jpeg', 1).split(',')[1];
  });
  await lab.drop('bar.jpg', Buffer.from(jpeg, 'base64'));
  await expect(reportOf(lab)).toContainText('32 × 16');
  await expectMeasure(lab, 512);
});
