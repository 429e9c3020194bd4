import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname } from 'node:path';
import { expect, test } from './lab';

/** The policy of docs/hosting.md. */
const POLICY =
  "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self' 'unsafe-inline'; img-src 'self' data:";
const FOLDER = '/course/lab/';
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

/** A plain static host, with the lab in a folder and without isolation headers. */
async function host() {
  const site = { version: 1, address: '', close: () => server.close().closeAllConnections() };
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url!, site.address);
    const name = pathname.slice(FOLDER.length) || 'index.html';
    const body = pathname.startsWith(FOLDER) && (await readFile(`dist/page/${name}`).catch(() => undefined));
    if (!body) return response.writeHead(404).end();
    const headers = { 'Content-Security-Policy': POLICY, 'Cache-Control': 'no-store' };
    response.writeHead(200, {
      ...headers,
      'Content-Type': TYPES[extname(name)] ?? 'application/octet-stream',
    });
    // Each version is a build with a name, and so a copy, of its own.
    response.end(
      name === 'service-worker.js' ? String(body).replace(/\b[\da-f]{16}\b/, `$&-${site.version}`) : body,
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  site.address = `http://127.0.0.1:${server.address().port}${FOLDER}`;
  return site;
}

test.describe(() => {
  test.use({ serviceWorkers: 'allow', viewport: { width: 900, height: 500 } });

  test('on a strict static host, an update keeps the open scene and the lab then works offline', async ({
    lab,
    page,
    context,
  }) => {
    const site = await host();
    const requests: string[] = [];
    context.on('request', (request) => requests.push(request.url()));
    try {
      await page.goto(`${site.address}?preset=insulated-square`);
      await expect(page.getByText('Available offline')).toBeVisible();
      expect(await page.evaluate(() => crossOriginIsolated)).toBe(false);
      await lab.step('Nodes');
      await lab.type('Node count', '500');
      const count = await lab.nodeCount();

      site.version++;
      await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
      // Another tab needs the files of the version that it has open.
      const other = await context.newPage();
      await other.goto(`${site.address}?preset=five-point`, { waitUntil: 'commit' });
      await lab.button('Reload').click();
      await expect(page.getByText('Close the other tabs')).toBeVisible();
      await other.close();
      await Promise.all([page.waitForEvent('load'), lab.button('Reload').click()]);
      await lab.settled();
      await expect(lab.input('Node count')).toHaveValue('500');

      expect(await page.evaluate(() => caches.keys())).toEqual([expect.stringMatching(/-2$/)]);

      site.close();
      await page.reload();
      await lab.settled();
      expect(await lab.nodeCount()).toBe(count);
      // None of this has been loaded before.
      await lab.load({
        domain: { type: 'ball' },
        nodes: { count: 300 },
        problem: { type: 'stokes', force: ['y', 0] },
      });
      await lab.button('Share').click();
      await expect(page.getByRole('img', { name: /^QR code/ })).toBeVisible();
      expect(requests.filter((url) => /^http/.test(url) && !url.startsWith(site.address))).toEqual([]);
    } finally {
      site.close();
    }
  });
});

test('a browser without WebAssembly SIMD or WebGL 2 is told so plainly', async ({ context }) => {
  for (const [disable, words] of [
    [() => (WebAssembly.validate = () => false), 'lacks WebAssembly SIMD'],
    [() => delete window.WebGL2RenderingContext, 'lacks WebGL 2'],
    [() => (HTMLCanvasElement.prototype.getContext = () => null), 'cannot draw with WebGL 2'],
  ]) {
    const page = await context.newPage();
    await page.addInitScript(disable);
    await page.goto('/');
    await expect(page.getByRole('alert')).toContainText(words);
    await page.close();
  }
});
