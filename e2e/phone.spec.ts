import { deflateSync } from 'node:zlib';
import { expect, test } from './lab';

test.use({ viewport: { width: 360, height: 640 }, hasTouch: true });

test('on a phone, holding a button explains it, and the folded commands open', async ({
  lab,
  page,
  context,
}) => {
  await lab.open('insulated-square');
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);

  // The help is fetched after the tools. Once it listens, it describes a focused button.
  const button = lab.button('Height surface');
  await expect(async () => {
    await button.focus();
    await button.blur();
    expect(await button.getAttribute('aria-description')).toContain('Lifts the field');
  }).toPass({ timeout: 60_000 });
  await button.scrollIntoViewIfNeeded();
  const { x, y } = (await button.boundingBox())!;
  const device = await context.newCDPSession(page);
  await device.send('Input.dispatchTouchEvent', {
    type: 'touchStart',
    touchPoints: [{ x: x + 9, y: y + 9 }],
  });
  await expect(page.getByRole('tooltip')).toContainText('Lifts the field');
  await device.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  await lab.settled();
  await expect(button).toHaveAttribute('aria-pressed', 'false');

  await lab.step('Nodes');
  const [picture, box] = [
    (await page.getByTestId('picture').boundingBox())!,
    (await lab.input('Node count').boundingBox())!,
  ];
  expect(box.y).toBeGreaterThan(picture.y + picture.height);

  await expect(lab.button('Share')).toBeHidden();
  await lab.button('More commands').tap();
  await lab.button('Export').tap();
  await expect(page.getByRole('menu')).toBeInViewport({ ratio: 1 });
  await page.keyboard.press('Escape');
  await lab.button('Share').tap();
  await expect(lab.input('Link')).toBeInViewport({ ratio: 1 });
});

test('an embed without controls waits for a reader who wants less motion, and then repeats', async ({
  lab,
  page,
}) => {
  const scene = {
    ...{ format: 'meshless-lab', version: 1, domain: { type: 'ball' }, nodes: { count: 200 } },
    problem: { type: 'heat', initial: '1 - x^2 - y^2', endTime: 0.3, timeStep: 0.05 },
  };
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await page.goto(`/?embed=none#scene=1.${deflateSync(JSON.stringify(scene)).toString('base64url')}`);
  await lab.settled();
  await expect(page.getByRole('button')).toHaveText(['Play']);
  const middle = async () => (await lab.screen())(180, 320)[0];
  // The hottest colour is yellow, and colder ones have far less red.
  expect(await middle()).toBeGreaterThan(200);
  await lab.button('Play').tap();
  await expect.poll(middle).toBeLessThan(100);
  await expect.poll(middle, { intervals: [20] }).toBeGreaterThan(120);
});
