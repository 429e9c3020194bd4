import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { test } from '@playwright/test';

/** Runs the built command. */
export function run(...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, ['dist/cli/meshless-lab.js', ...args], {
    encoding: 'utf8',
    maxBuffer: 1e9,
  });
  return { status, stdout, stderr, json: args.includes('--json') && stdout ? JSON.parse(stdout) : undefined };
}

/** A path in the test's own folder, with the given content if any. */
export function file(name, content?) {
  const path = test.info().outputPath(name);
  mkdirSync(dirname(path), { recursive: true });
  if (content !== undefined)
    writeFileSync(path, typeof content === 'string' ? content : JSON.stringify(content));
  return path;
}

export const sceneFile = (scene) => file('scene.json', { format: 'meshless-lab', version: 1, ...scene });
