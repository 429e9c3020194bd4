import { run } from './command-line';
import { expect, test } from './lab';

// Runs in time wait at their first frame, and few pixels are quick to draw without a graphics card.
test.use({ viewport: { width: 480, height: 360 }, contextOptions: { reducedMotion: 'reduce' } });

test('every preset opens and gives a finite result', async ({ lab, page }) => {
  test.setTimeout(900_000);
  const presets = run('presets', '--json').json;
  expect(presets.length).toBeGreaterThan(50);
  await lab.open('insulated-square');
  for (const { id, scene } of presets) {
    await page.keyboard.press('Control+K');
    await page.getByRole('combobox', { name: 'Command' }).fill(`${scene.title} example`);
    await page.getByRole('option').getByText(scene.title, { exact: true }).dispatchEvent('click');
    await page.waitForFunction(
      (title) =>
        document.querySelector('[data-testid=title]')!.textContent === title &&
        document.documentElement.dataset.labStatus !== 'working',
      scene.title,
      { polling: 50 },
    );
    const shown = await page.evaluate(() => ({
      status: document.documentElement.dataset.labStatus,
      alerts: [...document.querySelectorAll('[role=alert]')].map((alert) => alert.textContent),
      nodes: document.querySelector('[data-testid=node-count]')?.textContent,
      range: document.querySelector('[data-testid=color-bar]')?.ariaLabel,
      faults: document.querySelector('.app')!.textContent.match(/NaN|Infinity|undefined/g),
    }));
    expect.soft(shown, id).toEqual({
      status: 'done',
      alerts: [],
      nodes: expect.stringMatching(/^[1-9][\d,]+ nodes$/),
      range: expect.stringMatching(/ from −?\d[\d.,e−]* to −?\d[\d.,e−]*$/),
      faults: null,
    });
  }
});
