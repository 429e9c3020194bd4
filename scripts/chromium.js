// Finds a Chromium for the browser tests. Run as a script, it installs one when there is none.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from '@playwright/test';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe'];
/** It opens a page in half the time, because it builds no toolbar, but it cannot measure memory. */
const SHELL = 'chromium-headless-shell';

export const CHROMIUM_FLAGS = [
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  '--disable-gpu-compositing',
  '--disable-background-networking',
  '--disable-component-update',
];

/** With `whole`, the full browser is preferred to the headless shell. */
export function findChromium(whole = false) {
  const { CHROME_PATH, PATH = '' } = process.env;
  if (CHROME_PATH) {
    if (existsSync(CHROME_PATH)) return CHROME_PATH;
    throw new Error(`CHROME_PATH names ${CHROME_PATH}, which does not exist.`);
  }
  const onPath = (whole ? [...NAMES, SHELL] : [SHELL, ...NAMES]).flatMap((name) =>
    PATH.split(delimiter).map((folder) => join(folder, name)),
  );
  return [...onPath, chromium.executablePath()].find((file) => existsSync(file));
}

function install() {
  const debianRoot = process.getuid?.() === 0 && existsSync('/etc/debian_version');
  const apt = (name) => `apt-get install -y -qq ${name} fonts-dejavu-core`;
  const command = debianRoot
    ? `apt-get update -qq && (${apt(SHELL)} || ${apt('chromium')})`
    : 'npx playwright install chromium';
  console.log(`No Chromium was found. Running: ${command}`);
  execSync(command, { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  try {
    if (!findChromium()) install();
    if (!findChromium()) throw new Error('It is still missing after the installation.');
  } catch (error) {
    console.error(`The browser tests need Chromium, on PATH or named by CHROME_PATH. ${error.message}`);
    process.exit(1);
  }
}
