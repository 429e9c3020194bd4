import { readFileSync } from 'node:fs';
import { get } from 'node:http';
import { file, run, sceneFile } from './command-line';
import { expect, test } from './lab';

const DISC = {
  parameters: { f: { value: 1 } },
  domain: { type: 'ball' },
  nodes: { count: 800 },
  problem: { source: 'f' },
};
const rowsOf = (path) =>
  readFileSync(path, 'utf8')
    .trimEnd()
    .split('\n')
    .map((line) => line.split(','));

test('solve writes the same solution on any number of threads', () => {
  const [one, three] = ['1', '3'].map((threads) => {
    const out = file(`u${threads}.csv`);
    const { status, json } = run(
      'solve',
      sceneFile(DISC),
      '--param',
      'f=8',
      '--set',
      'domain.radius=2',
      '--threads',
      threads,
      '--out',
      out,
      '--json',
    );
    expect(status).toBe(0);
    expect(json).toMatchObject({ dimension: 2, error: null, warnings: [] });
    expect(
      json.seconds.nodes + json.seconds.stencils + json.seconds.weights + json.seconds.solve,
    ).toBeCloseTo(json.seconds.total, 9);
    expect(rowsOf(out).length).toBe(json.nodes + 1);
    return rowsOf(out);
  });
  expect(three).toEqual(one);
  expect(one[0]).toEqual(['x', 'y', 'kind', 'u']);
  expect(Math.max(...one.slice(1).map(([x, y, , u]) => Math.abs(u - 2 * (4 - x * x - y * y))))).toBeLessThan(
    1e-8,
  );
});

test('nodes, inspect and a file domain agree on a drawing', () => {
  const drawing = file(
    'shapes/plate.svg',
    '<svg xmlns="http://www.w3.org/2000/svg"><rect width="4" height="2"/></svg>',
  );
  expect(run('inspect', drawing, '--json').json).toMatchObject({ dimension: 2, measure: 8, closed: true });
  const out = file('nodes.csv');
  expect(
    run(
      'nodes',
      sceneFile({ domain: { type: 'file', path: 'shapes/plate.svg' }, nodes: { spacing: 0.1 } }),
      '--out',
      out,
    ).status,
  ).toBe(0);
  expect(rowsOf(out).filter((row) => row[2] === 'boundary').length).toBe(120);
});

test('weights gives the five-point star, and an error for a stencil that cannot be done', () => {
  const star = {
    nodes: [
      [0, 0],
      [1, 0],
      [-1, 0],
      [0, 1],
      [0, -1],
    ],
    center: [0, 0],
    operator: 'laplacian',
    method: { degree: 2 },
  };
  const line = {
    nodes: [
      [0, 0],
      [1, 0],
      [2, 0],
    ],
    center: [0, 0],
    operator: 'dy',
    method: { degree: 1 },
  };
  const { status, json } = run(
    'weights',
    file('stencils.json', [star, line, { ...star, operator: 'curl' }]),
    '--json',
  );
  expect(status).toBe(0);
  expect(json[0].weights).toEqual([-4, 1, 1, 1, 1].map((weight) => expect.closeTo(weight, 12)));
  expect(json[0].condition).toBeGreaterThan(1);
  expect(json.slice(1)).toEqual([
    { error: expect.stringContaining('No weights') },
    { error: expect.stringContaining('"curl"') },
  ]);
});

test('verify reports each check', () => {
  const { status, json } = run('verify', 'torsion-triangle', '--json');
  expect(status).toBe(0);
  expect(json[0]).toMatchObject({
    preset: 'torsion-triangle',
    quantity: 'max',
    value: expect.closeTo(2 / 3, 2),
    reference: 2 / 3,
    tolerance: 1e-3,
    pass: true,
  });
});

test('a failure is one line on standard error, with status 2 for input and 1 for computation', () => {
  const scene = sceneFile(DISC);
  for (const [status, words, ...args] of [
    [2, 'no such file', 'solve', 'missing.json'],
    [2, 'Did you mean "solve"?', 'sovle'],
    [2, '--frob', 'solve', scene, '--frob'],
    [2, 'no parameter "g"', 'solve', scene, '--param', 'g=1'],
    [2, 'Unknown key "degre"', 'solve', scene, '--set', 'method.degre=2'],
    [2, 'position 4', 'solve', scene, '--set', 'problem.source=x +'],
    [2, 'can be written', 'solve', scene, '--out', 'u.doc'],
    [1, 'did not converge', 'solve', scene, '--set', 'solver={"type":"gmres","maxIterations":2}'],
  ]) {
    const result = run(...args);
    expect(result).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(words) });
    expect(result.stderr.trimEnd()).not.toContain('\n');
  }
});

test('the server is cross-origin isolated and serves only its own files', async ({ address }) => {
  const { hostname, port } = new URL(address);
  const ask = (path) =>
    new Promise((resolve) => get({ hostname, port, path }, (response) => resolve(response.resume())));
  expect(hostname).toBe('127.0.0.1');
  expect(await ask('/?preset=cog')).toMatchObject({
    statusCode: 200,
    headers: { 'cross-origin-embedder-policy': 'require-corp' },
  });
  for (const path of ['/../cli/meshless-lab.js', '/%2e%2e/%2e%2e/package.json', '/%'])
    expect(await ask(path)).toMatchObject({ statusCode: 404 });
  expect(run('--port', port)).toMatchObject({ status: 2, stderr: expect.stringContaining('in use') });
});
