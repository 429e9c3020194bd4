import { existsSync } from 'node:fs';
import { spawnSync } from 'node:child_process';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { withThreads } from '../src/cli/threads';
import { inlinePool, type Pool } from '../src/engine/pipeline/pool';
import { runExperiment } from '../src/engine/pipeline/run';
import { Stages } from '../src/engine/pipeline/stages';
import { formatNumber } from '../src/engine/text';
import { Pages } from './browser';
import type { Bench, Case, Figure } from './case';

const USAGE = `npm run bench -- [CASE…] [--all] [--runs N] [--peer 'COMMAND']… [--alone] [--node] [--list]`;
const BASELINE = '../shared/bench/scipy_baseline.py';

const cases = new Map(
  Object.entries(import.meta.glob<Case>('./cases/*.ts', { import: 'default' })).map(([path, load]) => [
    basename(path, '.ts'),
    load,
  ]),
);

/** The SciPy baseline, if it lies beside the checkout and some Python has SciPy. */
function baseline(): [string, string][] {
  if (!existsSync(BASELINE)) return [];
  const python = ['/usr/bin/python3', 'python3'].find(
    (path) => spawnSync(path, ['-c', 'import scipy']).status === 0,
  );
  return python ? [['SciPy', `${python} ${BASELINE}`]] : [];
}

function table(rows: readonly (readonly string[])[]): void {
  const widths = rows[0].map((_, column) => Math.max(3, ...rows.map((row) => row[column].length)));
  const line = (row: readonly string[]): string =>
    `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`;
  console.log(
    [rows[0], widths.map((width) => '-'.repeat(width)), ...rows.slice(1)].map(line).join('\n'),
    '\n',
  );
}

const holds = ({ value, most = Infinity, least = -Infinity }: Figure): boolean =>
  value <= most && value >= least;

function figureRow(figure: Figure): string[] {
  const { name, value, unit, most, least } = figure;
  const bounds = [
    ...(least === undefined ? [] : [`≥ ${formatNumber(least)}`]),
    ...(most === undefined ? [] : [`≤ ${formatNumber(most)}`]),
  ].join(', ');
  return [
    name,
    `${formatNumber(value, 3)} ${unit ?? ''}`.trim(),
    holds(figure) ? bounds : `${bounds} MISSED`,
  ];
}

async function main(twoThreads: Pool): Promise<boolean> {
  const { values, positionals, tokens } = parseArgs({
    allowPositionals: true,
    tokens: true,
    options: {
      all: { type: 'boolean' },
      alone: { type: 'boolean' },
      node: { type: 'boolean' },
      list: { type: 'boolean' },
      peer: { type: 'string', multiple: true, default: [] },
      runs: { type: 'string', default: '3' },
    },
  });
  const runs = Number(values.runs);
  if (!Number.isInteger(runs) || runs < 1)
    throw new Error(`--runs needs a positive whole number. Usage: ${USAGE}`);
  const unknown = positionals.find((name) => !cases.has(name));
  if (unknown) throw new Error(`There is no case ${unknown}. The cases are ${[...cases.keys()].join(', ')}.`);

  const pool = (threads: 1 | 2): Pool => (threads === 1 ? inlinePool : twoThreads);
  const given = values.peer.map((command): [string, string] => [basename(command), command]);
  const pages = new Pages();
  const bench: Bench = {
    browser: !values.node,
    page: (options) => pages.open(options),
    runs,
    peers: new Map([...(values.alone || values.list ? [] : baseline()), ...given]),
    pool,
    solve: (scene, threads = 1) => runExperiment(scene, new Stages({ pool: pool(threads) })),
    table,
  };
  let passed = true;
  for (const [name, load] of cases) {
    if (positionals.length > 0 && !positionals.includes(name)) continue;
    const { summary, slow, run } = await load();
    if (values.list) console.log(`${name.padEnd(12)} ${summary}${slow ? ' (slow)' : ''}`);
    if (values.list || (slow && positionals.length === 0 && !values.all)) continue;
    if (positionals.length !== 1) {
      // A process of its own, so that no case inherits the garbage or the compiled code of another.
      const flags = process.argv
        .slice(2)
        .filter((_, at) => !tokens.some(({ kind, index }) => kind === 'positional' && index === at));
      const program = [fileURLToPath(import.meta.url), name, ...flags];
      if (spawnSync(process.execPath, program, { stdio: 'inherit' }).status !== 0) passed = false;
      continue;
    }
    console.log(`### ${name}\n\n${summary}\n`);
    const figures = await run(bench).finally(() => pages.close());
    if (figures.length > 0) table([['Figure', 'Value', 'Bound'], ...figures.map(figureRow)]);
    passed &&= figures.every(holds);
  }
  return passed;
}

try {
  const passed = await withThreads({ positionals: [], flags: { threads: '2' } }, ({ pool = inlinePool }) =>
    main(pool),
  );
  process.exitCode = passed ? 0 : 1;
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
