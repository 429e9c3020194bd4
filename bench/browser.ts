import { readFileSync } from 'node:fs';
import { chromium, type Browser, type Locator, type Page } from '@playwright/test';
import { build, preview, type PreviewServer } from 'vite';
import { CHROMIUM_FLAGS, findChromium } from '../scripts/chromium.js';
import type { Experiment } from '../src/engine/experiment';
import type { Summary } from '../src/engine/pipeline/summary';
import type { RunOutcome, Solved } from '../src/engine/session/session';

export interface PageOptions {
  /** Whether the server sends the isolation headers. By default it does. */
  isolated?: boolean;
  /** By default, as many as the machine has. */
  threads?: number;
  /** What to open. By default the page is left blank. */
  path?: string;
}

/** What the page's worker has answered, as seen from outside the page's own code. */
export interface Watch {
  count: number;
  latest?: Solved;
  /** The date of the first answer. */
  first?: number;
  /** From the last key, pointer event or drop until the page had taken the answer in. */
  milliseconds: number;
  /** From the last click until the worker had given up its run or been ended. */
  stopped?: number;
  /** Called when the worker has answered a run. */
  onAnswer?: () => void;
}

declare global {
  interface Window {
    watched: Watch;
  }
}

/** Runs in the page before its own scripts. */
function watchWorker(): void {
  const watched: Watch = (window.watched = { count: 0, milliseconds: NaN });
  let edited = 0;
  for (const type of ['keydown', 'pointermove', 'click', 'drop'])
    addEventListener(type, () => (edited = performance.now()), true);
  const runIt = (): void =>
    [...document.querySelectorAll('button')].find(({ textContent }) => textContent === 'Run it')?.click();
  window.Worker = class extends Worker {
    constructor(url: string | URL, options?: WorkerOptions) {
      super(url, options);
      this.addEventListener('message', ({ data }: MessageEvent<{ value?: RunOutcome }>) => {
        if (data.value?.type === 'solved') watched.first ??= Date.now();
        // A dropped scene asks before a very large run.
        if (data.value?.type === 'too-large') setTimeout(runIt, 100);
      });
      // The page listens at once, so this listener runs after the page has handed the result to the viewer.
      queueMicrotask(() =>
        this.addEventListener('message', ({ data }: MessageEvent<{ value?: RunOutcome }>) => {
          if (data.value?.type === 'cancelled') watched.stopped ??= performance.now() - edited;
          if (data.value?.type === 'failed') watched.onAnswer?.();
          if (data.value?.type !== 'solved') return;
          Object.assign(watched, {
            count: watched.count + 1,
            latest: data.value,
            milliseconds: performance.now() - edited,
          });
          watched.onAnswer?.();
        }),
      );
    }

    override terminate(): void {
      super.terminate();
      watched.stopped ??= performance.now() - edited;
    }
  };
}

/** The built lab in a browser of its own. */
export class LabPage {
  constructor(
    readonly page: Page,
    private readonly browser: Browser,
    readonly address: string,
  ) {}

  async open(path: string): Promise<void> {
    await this.page.goto(new URL(path, this.address).href);
    await this.page.waitForFunction(() => window.watched.count > 0);
    await this.page.locator('html[data-lab-tools]').waitFor();
    await this.drawn();
  }

  /** Waits until a frame has been drawn. */
  async drawn(): Promise<void> {
    await this.page.evaluate(
      () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
    );
  }

  /** Does something that makes the page solve, and gives the result's numbers once it is drawn. */
  async after(action: () => Promise<unknown>): Promise<{ summary: Summary; milliseconds: number }> {
    const { page } = this;
    const before = await page.evaluate(() => {
      window.watched.onAnswer = undefined;
      return window.watched.count;
    });
    // Asked beforehand, because a question to the page would take processor time from the run.
    const answered = page.evaluate(() => new Promise<void>((done) => (window.watched.onAnswer = done)));
    await page.waitForFunction(() => window.watched.onAnswer);
    await action();
    await answered;
    const { count, summary, milliseconds } = await page.evaluate(() => ({
      ...window.watched,
      latest: undefined,
      summary: window.watched.latest?.summary,
    }));
    if (count === before || !summary) throw new Error('The page could not solve the scene.');
    await this.drawn();
    return { summary, milliseconds };
  }

  /** Drops a scene file on the picture. */
  async drop(scene: Experiment): Promise<void> {
    await this.page.getByTestId('picture').evaluate(
      (target, text) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([text], 'scene.json'));
        target.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
      },
      JSON.stringify({ format: 'meshless-lab', version: 1, ...scene }),
    );
  }

  /** Solves a scene with nothing of it in the cache. */
  async solve(scene: Experiment): ReturnType<LabPage['after']> {
    await this.after(() =>
      this.drop({ domain: { type: 'box', min: [0, 0], max: [1, 1] }, nodes: { count: 100 } }),
    );
    return this.after(() => this.drop(scene));
  }

  step(name: string): Locator {
    return this.page.getByRole('navigation', { name: 'Steps' }).getByRole('button', { name });
  }

  /** The greatest resident size that the page's process has had, workers included. Only Linux tells. */
  async peakBytes(): Promise<number> {
    if (process.platform !== 'linux') return NaN;
    const { processInfo } = await (
      await this.browser.newBrowserCDPSession()
    ).send('SystemInfo.getProcessInfo');
    const peakOf = (id: number): number =>
      1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, 'utf8'))?.[1]);
    return Math.max(...processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => peakOf(id)));
  }

  /** What the page and its workers hold after a garbage collection. */
  liveBytes(): Promise<number> {
    type Measuring = Performance & { measureUserAgentSpecificMemory(): Promise<{ bytes: number }> };
    return this.page.evaluate(
      async () => (await (performance as Measuring).measureUserAgentSpecificMemory()).bytes,
    );
  }
}

const FOLDER = '.cache/bench-page';
const ISOLATION = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

/** Builds the page when it is first needed, and keeps track of what must be closed. */
export class Pages {
  private built: Promise<unknown> | undefined;
  private readonly opened: (Browser | PreviewServer)[] = [];

  async open({ isolated = true, threads, path }: PageOptions = {}): Promise<LabPage> {
    await (this.built ??= build({ logLevel: 'error', build: { outDir: FOLDER } }));
    const server = await preview({
      configFile: false,
      logLevel: 'warn',
      build: { outDir: FOLDER },
      preview: { host: '127.0.0.1', port: 0, headers: isolated ? ISOLATION : {} },
    });
    this.opened.push(server);
    const browser = await chromium.launch({
      executablePath: findChromium(true),
      args: [...CHROMIUM_FLAGS, '--enable-blink-features=ForceEagerMeasureMemory'],
    });
    this.opened.push(browser);
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, serviceWorkers: 'block' });
    page.setDefaultTimeout(120_000);
    await page.addInitScript(watchWorker);
    if (threads) {
      await page.context().route('**/pipeline.worker*', async (route) => {
        const response = await route.fetch();
        const cores = `Object.defineProperty(navigator, 'hardwareConcurrency', { value: ${threads} });`;
        await route.fulfill({ response, body: cores + (await response.text()) });
      });
    }
    const lab = new LabPage(page, browser, server.resolvedUrls?.local[0] ?? '');
    if (path !== undefined) await lab.open(path);
    return lab;
  }

  async close(): Promise<void> {
    for (const open of this.opened.splice(0).reverse()) await open.close();
  }
}
