import { readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import jsQR from 'jsqr';
import { ALL_FORMATS, BufferSource, Input } from 'mediabunny';
import { PNG } from 'pngjs';
import { expect, Lab, test } from './lab';

const DISC = {
  title: 'Shared <disc>',
  parameters: { k: { value: 2, min: 1, max: 4, step: 1 } },
  domain: { type: 'ball', center: [0, 0], radius: 1 },
  nodes: { count: 400, seed: 7 },
  problem: { type: 'poisson', exact: 'sin(k*x)*y' },
};

async function exported({ page }: Lab, name) {
  await page.getByRole('button', { name: 'Export' }).click();
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('menuitem', { name }).click(),
  ]);
  return readFileSync(await download.path());
}

/** A page of the same site. Without an icon of its own, the browser would ask for one and log a 404. */
async function openOtherPage(page, path, html) {
  const body = `<link rel="icon" href="data:,">${html}`;
  await page.route(path, (route) => route.fulfill({ contentType: 'text/html', body }));
  await page.goto(path);
}

test('a link reopens with the same numbers and camera, and an embed leaves the autosave alone', async ({
  lab,
  page,
  address,
}) => {
  await page.setViewportSize({ width: 900, height: 600 });
  // The frozen version 1 storage is what this visitor has.
  await openOtherPage(page, '/blank', '');
  await page.evaluate(
    async (databases) => {
      for (const { database, store, entries } of databases) {
        const opening = indexedDB.open(database);
        opening.onupgradeneeded = () => {
          const table = opening.result.createObjectStore(store);
          for (const [key, value] of Object.entries(entries)) table.put(value, key);
        };
        await new Promise((done) => (opening.onsuccess = done));
      }
    },
    JSON.parse(readFileSync('src/scene/fixtures/version-1-autosave.json', 'utf8')),
  );
  const title = page.getByTestId('title');
  await lab.open();
  await expect(title).toHaveText('Autosaved disc');

  await lab.load(DISC);
  await page.mouse.move(...(await lab.pixelAt(0.5, 0.25)));
  await page.mouse.wheel(0, -400);
  await lab.settled();
  const [table, corner] = [await exported(lab, 'Solution as CSV'), await lab.pixelAt(1, 1)];
  await lab.button('Share').click();
  await page.getByRole('checkbox', { name: 'Polynomial degree' }).check();
  await page.getByRole('button', { name: 'Enlarge for the room' }).click();
  await expect(page.getByRole('dialog')).toContainText('Scan');
  const code = PNG.sync.read(await page.getByRole('img', { name: /^QR code/ }).screenshot());
  const link = jsQR(new Uint8ClampedArray(code.data), code.width, code.height)!.data;
  await page.keyboard.press('Escape');
  await lab.button('Share').click();
  await expect(lab.input('Link')).toHaveValue(link);
  const embed = await lab.input('Embed code').inputValue();
  await page.keyboard.press('Escape');

  await lab.button('My scenes').click();
  await page.getByRole('button', { name: /^Named disc/ }).click();
  await expect(title).toHaveText('Named disc');
  await page.goto(link.slice(0, -30));
  await expect(page.getByRole('alert')).toContainText('cut short');
  await expect(title).toHaveText('Named disc');

  // On a phone, inside another page.
  await page.setViewportSize({ width: 360, height: 560 });
  await openOtherPage(page, '/course', embed);
  const frame = page.frameLocator('iframe');
  const error = await frame.getByTestId('error').innerText();
  await expect(frame.getByRole('slider')).toHaveCount(2);
  await expect(frame.getByRole('button', { name: 'Export' })).toHaveCount(0);
  await frame.getByRole('slider', { name: 'k slider' }).press('ArrowRight');
  await expect(frame.getByTestId('error')).not.toHaveText(error);
  await expect(frame.getByTestId('color-bar')).toBeInViewport({ ratio: 1 });

  await page.setViewportSize({ width: 900, height: 600 });
  await page.goto(address);
  await expect(title).toHaveText('Named disc');
  await page.goto(link);
  await expect(title).toHaveText(DISC.title);
  await lab.settled();
  expect((await exported(lab, 'Solution as CSV')).equals(table)).toBe(true);
  (await lab.pixelAt(1, 1)).forEach((pixel, axis) => expect(pixel).toBeCloseTo(corner[axis], 0));

  await lab.button('Present').click();
  await expect(page.getByRole('slider')).toHaveCount(2);
  await expect(page.getByRole('navigation')).toBeHidden();
  await page.keyboard.press('Escape');
  await expect(page.getByRole('navigation')).toBeVisible();
});

test('a scene too large for a link is offered as a file, which opens with the same numbers', async ({
  lab,
  page,
}) => {
  await page.setViewportSize({ width: 900, height: 500 });
  const points = Array.from({ length: 2000 }, (_, k) => [Math.cos, Math.sin].map((f) => f(k / 319)));
  await lab.load({ ...DISC, domain: { type: 'polygon', points } });
  const error = await lab.maxError();
  await lab.button('Share').click();
  await expect(page.getByRole('dialog')).toContainText('too large for a link');
  const file = await lab.downloaded(() => lab.button('Download the scene as a file').click());
  await lab.open('five-point');
  await lab.load(JSON.parse(file));
  expect(await lab.maxError()).toBe(error);
});

test('a run is exported as a large picture, a video and its matrix', async ({ lab, page }) => {
  await page.setViewportSize({ width: 900, height: 400 });
  await lab.load({ ...DISC, problem: { type: 'heat', initial: '1 - x^2 - y^2', endTime: 0.05 } });
  const picture = PNG.sync.read(await exported(lab, 'Picture as PNG'));
  expect(picture.width).toBeGreaterThan(3000);
  const colorAt = (x, y) => [
    ...picture.data.subarray(4 * (Math.round(y) * picture.width + Math.round(x))).subarray(0, 3),
  ];
  // Viridis starts at rgb(68, 1, 84), at the left of a bar that takes the middle half of a narrow picture.
  const unit = picture.width / 560;
  colorAt(140.5 * unit, picture.height - 36 * unit).forEach((value, k) =>
    expect(Math.abs(value - [68, 1, 84][k])).toBeLessThan(6),
  );
  expect(colorAt(picture.width / 2, (picture.height - 48 * unit) / 2)[1]).toBeGreaterThan(150);

  const video = new Input({
    source: new BufferSource(await exported(lab, 'Whole run as WebM')),
    formats: ALL_FORMATS,
  });
  expect(await video.computeDuration()).toBeCloseTo(8, 0);
  expect((await (await video.getPrimaryVideoTrack())!.computePacketStats()).packetCount).toBeGreaterThan(10);
  expect(Object.keys(unzipSync(await exported(lab, 'Matrix Market')))).toEqual([
    'shared-disc.mtx',
    'shared-disc_coord.mtx',
  ]);
});
