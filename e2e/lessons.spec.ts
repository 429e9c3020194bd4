import { readFileSync } from 'node:fs';
import { file, run } from './command-line';
import { expect, readNumber, test } from './lab';

const FIXTURE = 'src/presets/lessons/fixtures/version-1.json';

test('every lesson runs to its end, and shows the numbers that it claims', async ({ lab, page }) => {
  test.setTimeout(600_000);
  // Runs in time then wait at their start; the unit tests take them to their end.
  await page.emulateMedia({ reducedMotion: 'reduce' });
  const course = run('lessons', '--json').json;
  expect(course.length).toBeGreaterThanOrEqual(12);
  await page.goto(`/?lesson=${course[0].id}`);
  const panel = page.getByRole('complementary', { name: 'Lesson' });
  const settled = async () => {
    await expect(page.locator('html')).toHaveAttribute('data-lab-status', 'done');
    await expect(panel.getByTestId('measured').getByText('…')).toHaveCount(0);
    await expect(panel.locator('.katex-error')).toHaveCount(0);
  };
  for (const { id, steps } of course) {
    for (const { title, question } of steps) {
      await expect(panel.getByRole('heading', { name: title })).toBeVisible();
      expect(new URL(page.url()).searchParams.get('lesson')).toBe(id);
      await settled();
      if (question) {
        await expect(panel.getByRole('status')).toBeEmpty();
        await expect(lab.button('Predict first')).toBeDisabled();
        await panel
          .locator('.choice')
          .nth(question.answer - 1)
          .click();
        await expect(panel.getByRole('status')).toContainText('Right.');
        await settled();
        if (title === 'Five points')
          await expect(panel.getByTestId('measured')).toContainText('0.00827 → 0.00206');
      }
      await panel.getByRole('button', { name: /^(Next|Finish)/ }).click();
    }
  }
  await expect(panel).toBeHidden();
  expect(new URL(page.url()).search).toBe('');
});

test("a lecturer's file opens as a lesson, its text stays text, and a faulty one changes nothing", async ({
  lab,
  page,
}) => {
  const text = readFileSync(FIXTURE, 'utf8');
  await lab.open('insulated-square');
  await lab.drop('mine.json', text.replace('"answer": 3', '"answer": 4'));
  await expect(page.getByText('"steps.0.question.answer" must be from 1 to 3')).toBeVisible();
  await expect(page.getByTestId('title')).toHaveText('Flux conditions all round');

  await lab.drop('mine.json', text);
  const panel = page.getByRole('complementary', { name: 'Lesson' });
  await expect(panel.getByTestId('measured')).toContainText(/middle\s*(1|0\.99)/);
  await panel.getByRole('button', { name: '2', exact: true }).click();
  await expect(panel.getByRole('status')).toContainText('Not quite.');
  await expect
    .poll(async () => readNumber(`${await panel.getByTestId('measured').locator('b').innerText()} 0`))
    .toBeCloseTo(4, 1);
  await lab.button('Next').click();
  await expect(panel).toContainText('<b>Tags</b> stay text, at $0.');

  expect(run('lessons', FIXTURE, '--json').json.map(({ pass }) => pass)).toEqual([true, true]);
  expect(run('lessons', file('false.json', text.replace('3.9, 4.1', '1.9, 2.1'))).status).toBe(1);
  expect(run('lessons', 'polynomial')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('"polynomials"'),
  });
});

test('the gallery is searched, and the palette reaches lessons and keys', async ({ lab, page }) => {
  await lab.open('insulated-square');
  await lab.button('Examples').click();
  await lab.input('Search the examples').fill('mavric FLUX');
  const card = page.locator('.gallery-card');
  await expect(card).toHaveCount(1);
  await expect(card).toContainText('After Dobravec');
  await expect.poll(() => card.locator('img').evaluate((image) => image.naturalWidth)).toBe(400);
  await page.keyboard.press('Enter');
  await expect(page.getByTestId('title')).toHaveText('Four ways to impose a flux');

  await page.keyboard.press('?');
  await expect(page.getByRole('dialog', { name: 'Keys' })).toContainText('Ctrl+K');
  await page.keyboard.press('Escape');
  await page.keyboard.press('Control+k');
  await page.getByRole('combobox', { name: 'Command' }).fill('lesson stencil');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('heading', { name: 'Too few' })).toBeVisible();
});
