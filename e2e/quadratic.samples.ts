import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { run, sceneFile } from './command-line';
import { expect, test } from './lab';

const exact = 'x^2 + 2y^2 - z^2 + x y';

for (const name of ['gear.svg', 'key_evenodd.svg', 'plate_holes.stl', 'spot.ply']) {
  const path = resolve(join(process.env.SAMPLES ?? '', name));

  test(`${name} reproduces a quadratic from the command line`, () => {
    const { json } = run(
      'solve',
      sceneFile({ domain: { type: 'file', path }, nodes: { count: 20000 }, problem: { exact } }),
      '--json',
    );
    expect(Math.abs(json.nodes / 20000 - 1)).toBeLessThan(0.05);
    expect(json.error.max).toBeLessThan(1e-7 * (json.quantities.max - json.quantities.min));
  });

  test(`${name} reproduces a quadratic when dropped on the page`, async ({ lab, page }) => {
    await lab.open('insulated-square');
    await lab.drop(name, readFileSync(path));
    await expect(page.getByTestId('title')).toContainText(name.split('.')[0]);
    await lab.step('Equation');
    await lab.type('Source', '');
    await lab.type('Exact solution', exact);
    await lab.step('Nodes');
    await lab.type('Node count', '20000');
    await lab.step('Solve');
    expect(Math.abs((await lab.nodeCount()) / 20000 - 1)).toBeLessThan(0.05);
    expect(await lab.figure('max error')).toBeLessThan(
      1e-7 * ((await lab.figure('max')) - (await lab.figure('min'))),
    );
  });
}
