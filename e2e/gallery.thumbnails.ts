// Draws the gallery's pictures with the page itself: `npm run thumbnails`, or `npm run thumbnails -- -g ID`.
import { writeFileSync } from 'node:fs';
import { PNG } from 'pngjs';
import { run } from './command-line';
import { test } from './lab';

const SIZE = { width: 400, height: 250 };

/** The moment to show of a run whose end is dull or far away. By default it is the end. */
const MOMENTS = {
  'rotating-bump': 1,
  'sphere-quench': 0.02,
  drum: 0.9,
  'lid-cavity': 10,
  'heated-cavity': 25,
  'backward-step': 25,
  'cylinder-channel': 9,
  'lid-cavity-3d': 3,
  'uncertain-step': 20,
};

test.use({
  // Drawing is dear without a graphics card, so the window is tiny until the moment has come.
  viewport: { width: 120, height: 75 },
  contextOptions: { reducedMotion: 'reduce' },
});

/** The box around all that is drawn: left, top, width and height. */
function drawnPart(png) {
  const { data, width, height } = PNG.sync.read(png);
  let [left, top, right, bottom] = [width, height, 0, 0];
  for (let k = 0; k < width * height; k++) {
    if (data[4 * k + 3] === 0) continue;
    const [x, y] = [k % width, Math.floor(k / width)];
    [left, top, right, bottom] = [
      Math.min(left, x),
      Math.min(top, y),
      Math.max(right, x),
      Math.max(bottom, y),
    ];
  }
  return [left, top, right - left + 1, bottom - top + 1];
}

for (const { id, scene } of run('presets', '--json').json) {
  test(id, async ({ lab, page }) => {
    test.setTimeout(900_000);
    await page.goto('/?preset=insulated-square');
    await page.locator('html[data-lab-tools]').waitFor({ state: 'attached' });
    const view = { ...scene.view, step: 'solve', inspect: undefined, time: MOMENTS[id] ?? 1e12 };
    await page.addStyleTag({
      content: `.app { grid-template: 'stage' 100vh / 100vw !important }
        .app > :not(.stage), .stage > :not(.viewport), .viewport > :not(.surface), .overlay { display: none !important }
        html, body, .viewport { background: none !important }`,
    });
    await lab.drop('scene.json', JSON.stringify({ ...scene, view, uncertainty: undefined, title: id }));
    await page
      .getByTestId('title')
      .filter({ hasText: new RegExp(`^${id}$`) })
      .waitFor({ state: 'attached' });
    // A run in time is done at its first frame, and again once it has reached the moment.
    for (let round = 0; round < 2; round++) {
      await page.locator('html[data-lab-status=done]').waitFor({ timeout: 0 });
      await page.waitForTimeout(400);
    }
    await page.setViewportSize({ width: 2 * SIZE.width, height: 2 * SIZE.height });
    await page.waitForTimeout(2000);
    const png = await page.screenshot({ omitBackground: true });
    const webp = await page.evaluate(
      async ({ base64, part, width, height }) => {
        const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
        const canvas = Object.assign(document.createElement('canvas'), { width, height });
        const scale = Math.min((width - 24) / part[2], (height - 24) / part[3]);
        const [resizeWidth, resizeHeight] = part.slice(2).map((side) => Math.round(scale * side));
        const options = { resizeWidth, resizeHeight, resizeQuality: 'high' };
        const image = await createImageBitmap(new Blob([bytes]), ...part, options);
        canvas.getContext('2d')!.drawImage(image, (width - resizeWidth) >> 1, (height - resizeHeight) >> 1);
        return canvas.toDataURL('image/webp', 0.7).split(',')[1];
      },
      { base64: png.toString('base64'), part: drawnPart(png), ...SIZE },
    );
    writeFileSync(`public/thumbnails/${id}.webp`, Buffer.from(webp, 'base64'));
  });
}
