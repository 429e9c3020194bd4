import { execSync } from 'node:child_process';
import type { Experiment } from '../src/engine/experiment';
import type { Summary } from '../src/engine/pipeline/summary';
import { summarize } from '../src/engine/pipeline/summary';
import { formatCount, formatNumber } from '../src/engine/text';
import { median, type Bench, type Case, type Figure } from './case';

export interface Workload {
  name: string;
  dimension: 2 | 3;
  count: number;
  degree: number;
  stencilSize: number;
  mostError: number;
}

export const W1S: Workload = {
  name: 'W1s',
  dimension: 2,
  count: 1e4,
  degree: 2,
  stencilSize: 12,
  mostError: 2e-3,
};
export const W1: Workload = { ...W1S, name: 'W1', count: 1e5, mostError: 3e-4 };
export const W2: Workload = { ...W1, name: 'W2', degree: 4, stencilSize: 30, mostError: 6e-8 };
export const W3: Workload = {
  name: 'W3',
  dimension: 3,
  count: 5e4,
  degree: 2,
  stencilSize: 20,
  mostError: 8e-3,
};

/** Dirichlet Poisson on the unit disc or ball. */
export function sceneOf({ dimension, count, degree, stencilSize }: Workload): Experiment {
  return {
    domain: { type: 'ball', center: Array(dimension).fill(0), radius: 1 },
    nodes: { count },
    method: { kernel: 'phs', power: 3, degree, stencilSize },
    problem: { type: 'poisson', exact: `sin(pi*x)*sin(pi*y)${dimension === 3 ? '*sin(pi*z)' : ''}` },
    solver: { tolerance: 1e-10 },
  };
}

const STAGES = ['nodes', 'stencils', 'weights', 'solve', 'total'] as const;

/** What a peer prints as its last line. It may leave out stages. */
interface Timing {
  nodes: number;
  maxError: number;
  seconds: Partial<Summary['seconds']> & { total: number };
}

interface Runner {
  label: string;
  run(): Promise<Timing> | Timing;
}

const timingOf = ({ nodes, error, seconds }: Summary): Timing => ({
  nodes,
  maxError: error?.max ?? NaN,
  seconds,
});

function runPeer(command: string, { name }: Workload): Timing {
  const output = execSync(`${command} ${name}`, { encoding: 'utf8' }).trim();
  return JSON.parse(output.slice(output.lastIndexOf('\n') + 1)) as Timing;
}

function row(label: string, timings: Timing[]): string[] {
  const seconds = STAGES.map((stage) => median(timings.map((timing) => timing.seconds[stage] ?? NaN)));
  return [
    label,
    formatCount(timings[0].nodes),
    ...seconds.map((value) => (Number.isNaN(value) ? '' : value.toFixed(3))),
    formatNumber(timings[0].maxError, 2),
  ];
}

/** Times on a shared machine drift, so the runners take turns and ratios are formed within each round. */
async function compare(workload: Workload, bench: Bench): Promise<Figure[]> {
  const scene = sceneOf(workload);
  const ours: Runner[] = [];
  for (const [threads, words] of [
    [1, 'one thread'],
    [2, 'two threads'],
  ] as const) {
    ours.push({
      label: `Node, ${words}`,
      run: async () => timingOf(summarize(await bench.solve(scene, threads))),
    });
    if (!bench.browser) continue;
    const lab = await bench.page({ threads, path: '/' });
    ours.push({ label: `Chromium, ${words}`, run: async () => timingOf((await lab.solve(scene)).summary) });
  }
  const peers = [...bench.peers].map(([label, command]): Runner => ({
    label,
    run: () => runPeer(command, workload),
  }));
  // Compilers need about this many nodes to settle.
  for (let warmed = 0; warmed < 6e4; warmed += workload.count) for (const runner of ours) await runner.run();
  const timings = new Map([...ours, ...peers].map((runner) => [runner, [] as Timing[]]));
  for (let round = 0; round < bench.runs; round++)
    for (const [runner, list] of timings) list.push(await runner.run());

  bench.table([
    ['Seconds', 'Count', 'Nodes', 'Stencils', 'Weights', 'Solve', 'Total', 'Error'],
    ...[...timings].map(([{ label }, list]) => row(label, list)),
  ]);
  const of = (runner: Runner): Timing[] => timings.get(runner) ?? [];
  return [
    {
      name: 'Maximum error',
      value: Math.max(...ours.flatMap(of).map(({ maxError }) => maxError)),
      most: workload.mostError,
    },
    ...peers.flatMap((peer) =>
      ours.map((runner) => ({
        name: `${runner.label} ÷ ${peer.label}`,
        value: median(of(runner).map(({ seconds }, round) => seconds.total / of(peer)[round].seconds.total)),
      })),
    ),
  ];
}

export function workloadCase(workload: Workload): Case {
  const { count, dimension, degree, stencilSize } = workload;
  return {
    summary: `Poisson on ${formatCount(count)} nodes in ${dimension}D, degree ${degree}, stencils of ${stencilSize}.`,
    run: (bench) => compare(workload, bench),
  };
}
