import AxeBuilder from '@axe-core/playwright';
import { expect, test } from './lab';

test.use({ viewport: { width: 1024, height: 640 }, contextOptions: { reducedMotion: 'reduce' } });

test('axe finds no serious violation on the main screens, light or dark', async ({ lab, page }) => {
  const found: string[] = [];
  const audit = async (name, part = 'html') => {
    for (const colorScheme of ['light', 'dark'] as const) {
      await page.emulateMedia({ colorScheme });
      await expect(page.locator('html')).toHaveAttribute('data-mantine-color-scheme', colorScheme);
      const axe = new AxeBuilder({ page }).setLegacyMode().include(part);
      axe.options({ resultTypes: ['violations'] });
      // The themes differ in nothing but their colours.
      if (colorScheme === 'dark') axe.withRules(['color-contrast', 'link-in-text-block']);
      for (const { id, impact, nodes } of (await axe.analyze()).violations) {
        if (impact !== 'serious' && impact !== 'critical') continue;
        for (const { html, failureSummary } of nodes)
          found.push(`${name}, ${colorScheme}: ${id}: ${html.slice(0, 200)} ${failureSummary}`);
      }
    }
  };
  const command = async (words) => {
    await page.keyboard.press('Control+K');
    await page.getByRole('combobox', { name: 'Command' }).fill(words);
    await page.keyboard.press('Enter');
  };

  await lab.open('heated-plate');
  for (const step of ['Domain', 'Nodes', 'Stencils', 'Equation', 'Solve']) {
    await lab.step(step);
    await lab.settled();
    await audit(step, step === 'Domain' ? 'html' : '.step-panel, .stage');
  }
  await command('Node quality chart');
  await page.locator('.drawer [role=figure] svg').nth(2).waitFor();
  await audit('Drawer', '.drawer');
  await lab.button('Close Node quality').click();

  for (const name of ['Examples', 'Share']) {
    await lab.button(name).click();
    await page.getByRole('dialog').getByRole('textbox').first().waitFor();
    await audit(name, '[role=dialog]');
    await page.keyboard.press('Escape');
  }

  await command('Vortex street example');
  await expect(page.getByTestId('title')).toHaveText('Vortex street');
  await lab.settled();
  await audit('Flow');

  await command('finite differences lesson');
  await page.getByRole('complementary', { name: 'Lesson' }).getByRole('heading').first().waitFor();
  await lab.settled();
  await audit('Lesson');
  expect(found).toEqual([]);
});

test('the main flow works by keyboard alone, with help on the way', async ({ lab, page }) => {
  const { keyboard } = page;
  /** Presses Tab, or Shift+Tab if the control lies behind the focus, until it is reached. */
  const reach = async (role, name) => {
    const control = (await page.getByRole(role, { name, exact: true }).first().elementHandle())!;
    const way = () =>
      control.evaluate((wanted) => {
        const { activeElement } = document;
        if (activeElement === wanted) return undefined;
        const ahead = activeElement!.compareDocumentPosition(wanted) & Node.DOCUMENT_POSITION_FOLLOWING;
        return ahead ? 'Tab' : 'Shift+Tab';
      });
    for (let key = await way(), presses = 0; key; key = await way()) {
      expect(++presses, `tab stops before ${name}`).toBeLessThan(50);
      await keyboard.press(key);
    }
  };
  const press = async (name) => {
    await reach('button', name);
    await keyboard.press('Enter');
  };
  /** A menu takes the focus a moment after it appears. */
  const enterMenu = async (name) => {
    await press(name);
    await expect(page.locator('[role=menu]:focus-within')).toBeVisible();
    await keyboard.press('ArrowDown');
    await expect(page.getByRole('menuitem').first()).toBeFocused();
  };
  const type = async (name, text) => {
    await reach('textbox', name);
    await keyboard.insertText(text);
    await keyboard.press('Enter');
    await lab.settled();
  };
  const choose = async (name, initials) => {
    await reach('combobox', name);
    await keyboard.type(initials);
    await lab.settled();
  };

  await lab.open('heated-plate');
  await press('Examples');
  await expect(lab.input('Search the examples')).toBeFocused();
  await keyboard.insertText('plate-convergence');
  await keyboard.press('Enter');
  await expect(page.getByTestId('title')).toHaveText('A known solution');
  await lab.settled();

  await press('Domain');
  await enterMenu('Curve from a formula');
  await keyboard.press('Enter');
  await expect(page.getByRole('group', { name: 'Shapes' }).locator('.list-row')).toHaveCount(3);
  await type('Name of the shape', 'bud');

  await press('Nodes');
  await reach('textbox', 'Node count');
  await expect(page.getByRole('tooltip')).toContainText('Scales the spacing');
  await type('Node count', '500');
  expect(Math.abs((await lab.nodeCount()) / 500 - 1)).toBeLessThan(0.05);

  await press('Stencils');
  await choose('Method', 'W');
  await press('Equation');
  await type('Exact solution', 'x^2 + y^2');
  await press('Solve');
  expect(await lab.figure('max error')).toBeLessThan(1e-6);

  await enterMenu('Export');
  const scene = JSON.parse(await lab.downloaded(() => keyboard.press('Enter')));
  expect(scene).toMatchObject({
    nodes: { count: 500 },
    method: { type: 'wls' },
    problem: { exact: 'x^2 + y^2' },
  });
  expect(JSON.stringify(scene.domain)).toContain('"bud"');

  await keyboard.press('Control+K');
  await reach('combobox', 'Command');
  await keyboard.insertText('New drawing');
  await keyboard.press('Enter');
  await press('Place one');
  await lab.settled();
  await press('Add a vertex');
  await expect(page.getByRole('region', { name: 'Domain step' }).getByText('Vertex 6')).toBeVisible();
});
