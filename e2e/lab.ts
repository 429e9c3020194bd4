import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { test as base, expect, type Page } from '@playwright/test';
import { PNG } from 'pngjs';

export { expect };

/** A number as the page prints it. */
export const readNumber = (text) =>
  Number(/[-−]?\d[\d,]*\.?\d*(e[-−]?\d+)?/.exec(text)![0].replaceAll('−', '-').replaceAll(',', ''));

/** The page, as a user works it. */
export class Lab {
  private loaded = 0;

  constructor(readonly page: Page) {}

  async open(preset?: string) {
    await this.page.goto(preset ? `/?preset=${preset}` : '/');
    await this.settled();
  }

  /** Opens a scene as a file, so that a test starts from exactly what it needs. */
  async load(scene, status = 'done') {
    if (this.page.url() === 'about:blank') await this.open('insulated-square');
    const title = scene.title ?? `Scene ${++this.loaded}`;
    await this.drop('scene.json', JSON.stringify({ format: 'meshless-lab', version: 1, title, ...scene }));
    await expect(this.page.getByTestId('title')).toHaveText(title);
    await this.settled(status);
  }

  async settled(status = 'done') {
    await expect(this.page.locator('html')).toHaveAttribute('data-lab-status', status);
    await expect(this.page.locator('html')).toHaveAttribute('data-lab-tools', 'ready');
    await this.page.getByTestId('picture').waitFor();
    await this.page.evaluate(
      () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
    );
  }

  async drop(name, content) {
    await this.page.getByTestId('picture').evaluate(
      (target, { name, base64 }) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name));
        target.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
      },
      { name, base64: Buffer.from(content).toString('base64') },
    );
  }

  step(name) {
    return this.page.getByRole('navigation', { name: 'Steps' }).getByRole('button', { name }).click();
  }

  button(name) {
    return this.page.getByRole('button', { name, exact: true });
  }

  input(name) {
    return this.page.getByRole('textbox', { name, exact: true });
  }

  async type(name, text, status = 'done') {
    await this.input(name).fill(text);
    await this.input(name).blur();
    await this.settled(status);
  }

  /** The window's pixel at a point of a flat picture, read off the graph paper. */
  async pixelAt(x, y) {
    const box = (await this.page.getByTestId('picture').boundingBox())!;
    const along = async (axis, value) => {
      const lines = await this.page
        .locator(`.grid [data-${axis}]`)
        .evaluateAll((all, axis) => all.map((g) => [Number(g.dataset[axis]), Number(g.dataset.at)]), axis);
      const [[a, first], [b, last]] = [lines[0], lines.at(-1)!];
      return first + ((value - a) * (last - first)) / (b - a);
    };
    return [box.x + (await along('x', x)), box.y + (await along('y', y))] as [number, number];
  }

  async click(x, y) {
    await this.page.mouse.click(...(await this.pixelAt(x, y)));
  }

  /** Drags through points of a flat picture. */
  async drag(...points) {
    const pixels = await Promise.all(points.map(([x, y]) => this.pixelAt(x, y)));
    await this.page.mouse.move(...pixels[0]);
    await this.page.mouse.down();
    for (const pixel of pixels.slice(1)) await this.page.mouse.move(...pixel, { steps: 2 });
    await this.page.mouse.up();
  }

  /** The value that the page shows under the pointer. */
  async valueAt(x, y) {
    const readout = this.page.getByTestId('readout');
    let text = '';
    // A bar that arrives late moves the picture, which clears the readout until the pointer moves again.
    await expect(async () => {
      await this.page.mouse.move(0, 0);
      await expect(readout).toBeHidden();
      await this.page.mouse.move(...(await this.pixelAt(x, y)));
      text = await readout.innerText({ timeout: 10_000 });
    }).toPass({ timeout: 60_000 });
    return readNumber(text.split('=')[1]);
  }

  /** The screen, as a function from a window's pixel to its red, green and blue. */
  async screen() {
    const { data, width } = PNG.sync.read(await this.page.screenshot());
    return (x, y) => [...data.subarray(4 * (Math.round(y) * width + Math.round(x))).subarray(0, 3)];
  }

  async colorAt(x, y) {
    await this.page.mouse.move(0, 0);
    return (await this.screen())(...(await this.pixelAt(x, y)));
  }

  async nodeCount() {
    return readNumber(await this.page.getByTestId('node-count').innerText());
  }

  async maxError() {
    return readNumber(await this.page.getByTestId('error').innerText());
  }

  /** A number from a table of results, such as the Solve step's. */
  async figure(name) {
    return readNumber(await this.page.locator(`[data-figure="${name}"]`).innerText());
  }

  /** The text of the file that an action downloads. */
  async downloaded(action) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), action()]);
    return readFileSync(await download.path(), 'utf8');
  }

  /** The scene, as the page saves it. */
  async scene() {
    await this.button('Export').click();
    const text = await this.downloaded(() => this.page.getByRole('menuitem', { name: /^Scene/ }).click());
    // Until it has faded, the menu covers part of the picture.
    await expect(this.page.getByRole('menu')).toBeHidden();
    return JSON.parse(text);
  }
}

export const test = base.extend<{ lab: Lab }, { address: string }>({
  // The built command serves the built page, on a free port.
  address: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern to find the fixtures used
    async ({}, use) => {
      const server = spawn(process.execPath, ['dist/cli/meshless-lab.js', '--port', '0', '--json'], {
        stdio: ['ignore', 'pipe', 'inherit'],
      });
      const [line] = await Promise.race([once(server.stdout, 'data'), once(server, 'exit')]);
      if (!Buffer.isBuffer(line)) throw new Error('The server did not start. Run "npm run build" first.');
      await use(JSON.parse(String(line)).url);
      server.kill();
    },
    { scope: 'worker' },
  ],
  baseURL: ({ address }, use) => use(address),
  // Any error in the console fails the test.
  lab: async ({ page }, use) => {
    const errors: string[] = [];
    page.on('pageerror', (error) => errors.push(String(error.stack)));
    page.on(
      'console',
      (message) => message.type() === 'error' && errors.push(`${message.text()} (${message.location().url})`),
    );
    await use(new Lab(page));
    expect(errors).toEqual([]);
  },
});
