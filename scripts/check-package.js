// Installs the package outside the checkout, from `npm pack` and from a git address, and uses it. The git
// installation takes the last commit. Name `pack` or `git` to try only one.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = new URL('..', import.meta.url);
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });

const SOURCES = {
  pack(folder) {
    const [{ filename, size }] = JSON.parse(run(root, 'npm', 'pack', '--json', '--pack-destination', folder));
    console.log(`${filename} has ${(size / 1e6).toFixed(1)} MB.`);
    return join(folder, filename);
  },
  git: () => `git+${root.href.slice(0, -1)}`,
};

const SCENE = {
  format: 'meshless-lab',
  version: 1,
  domain: { type: 'ball' },
  problem: { exact: 'x^2 + x*y' },
};

const PROGRAM = `
import { solve, weights } from 'meshless-lab';
const { error, fields } = await solve(${JSON.stringify(SCENE)}, { threads: 2 });
console.log(error !== null && error.max < 1e-8 && fields.u.length > 0);
console.log(weights({ nodes: [-1, 0, 1], center: 0, operator: 'dxx' }).weights.map(Math.round).join());
`;

async function checkServer(command) {
  const server = spawn(command, ['--port', '0', '--json'], { stdio: ['ignore', 'pipe', 'inherit'] });
  try {
    const { url } = JSON.parse((await once(server.stdout, 'data'))[0]);
    const [, script] = /type="module"[^>]* src="([^"]+)"/.exec(await (await fetch(url)).text());
    for (const path of [script, 'service-worker.js']) assert.equal((await fetch(url + path)).status, 200);
    assert.equal((await fetch(`${url}..%2f..%2fpackage.json`)).status, 404);
  } finally {
    server.kill();
  }
}

for (const source of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SOURCES)) {
  const folder = mkdtempSync(join(tmpdir(), 'meshless-lab-'));
  try {
    const files = {
      'package.json': '{"type": "module"}',
      'scene.json': JSON.stringify(SCENE),
      'use.ts': PROGRAM,
    };
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    run(folder, 'npm', 'install', '--no-audit', '--no-fund', SOURCES[source](folder));
    const command = join(folder, 'node_modules/.bin/meshless-lab');
    assert.ok(JSON.parse(run(folder, command, 'solve', 'scene.json', '--json')).error.max < 1e-8);
    await checkServer(command);
    const compiler = fileURLToPath(new URL('node_modules/typescript/bin/tsc', root));
    run(folder, 'node', compiler, '--strict', '--module', 'nodenext', 'use.ts');
    assert.equal(run(folder, 'node', 'use.js'), 'true\n1,-2,1\n');
    assert.match(run(folder, 'node', '-p', 'require("meshless-lab/scene.schema.json").title'), /scene/);
    console.log(`Installed from ${source}, it serves the lab, solves a scene and works as a typed library.`);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
