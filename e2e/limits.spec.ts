import { deflateSync } from 'node:zlib';
import { expect, test } from './lab';

test.use({ viewport: { width: 900, height: 500 }, hasTouch: true });

test('a large link asks first, full storage loses no edit, and a tap shows help', async ({ lab, page }) => {
  await page.addInitScript(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('Full', 'QuotaExceededError');
    };
  });
  const scene = { format: 'meshless-lab', version: 1, domain: { type: 'ball' }, nodes: { count: 210_000 } };
  await page.goto(`/#scene=1.${deflateSync(JSON.stringify(scene)).toString('base64url')}`);
  await expect(page.getByText('about 210,000 nodes')).toBeVisible();
  await expect(page.getByTestId('node-count')).toBeHidden();

  await lab.step('Nodes');
  await lab.type('Node count', '300');
  await expect(page.getByRole('alert')).toContainText('storage is full');
  expect((await lab.scene()).nodes.count).toBe(300);

  // A finger cannot hover.
  await page.getByText('Node count', { exact: true }).tap();
  await expect(page.getByRole('tooltip')).toBeVisible();
});

test('a worker that has no room for another WebAssembly memory is replaced', async ({ lab, page }) => {
  await lab.open('five-point');
  const worker = page.workers().find((each) => each.url().includes('pipeline'))!;
  const held = await worker.evaluate(() => {
    self.held = [];
    try {
      while (self.held.length < 2000) self.held.push(new WebAssembly.Memory({ initial: 1 }));
    } catch {
      return self.held.length;
    }
  });
  expect(held).toBeLessThan(2000);
  await lab.load({ domain: { type: 'ball' }, nodes: { count: 300 }, problem: { exact: 'x y' } });
  expect(await lab.maxError()).toBeLessThan(1e-8);
  expect(page.workers()).not.toContain(worker);
});
