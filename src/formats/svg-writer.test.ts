import { DOMParser, onErrorStopParsing } from '@xmldom/xmldom';
import { expect, test } from 'vitest';
import { describeNode } from '../engine/picture/node-report';
import { ball, box, solve } from '../engine/testing';
import { formatNumber } from '../engine/text';
import { colorAt } from '../viewer/color-scales';
import { stencilSvg } from './stencil-svg';
import { write } from './svg-writer';

function elementsOf(text) {
  const document = new DOMParser({ onError: onErrorStopParsing }).parseFromString(text, 'image/svg+xml');
  return (tag) => [...document.getElementsByTagName(tag)];
}

const FAR = { domain: box([1e6, 0], [1e6 + 2, 1]), nodes: { count: 200 }, problem: { exact: 'y' } };

test('each node is a disc in its place, with y upwards, and its label stays text', async () => {
  const { domain, nodes, solution } = await solve(FAR);
  const field = { ...solution.fields[0], label: '<script>&' };
  const all = elementsOf([...write({ nodes, fields: [], drawing: { domain, field } })].join(''));
  expect(all('circle')).toHaveLength(nodes.count);
  all('circle').forEach((disc, i) => {
    const [x, y] = nodes.positions.subarray(3 * i);
    expect(Number(disc.getAttribute('cx'))).toBeCloseTo(20 + 400 * (x - 1e6), 1);
    expect(Number(disc.getAttribute('cy'))).toBeCloseTo(420 - 400 * y, 1);
    if (y === 1) expect(disc.getAttribute('fill')).toBe(colorAt('viridis', 1));
  });
  expect(all('text').map((text) => text.textContent)).toEqual([
    '<script>&',
    '0',
    '0.2',
    '0.4',
    '0.6',
    '0.8',
    '1',
  ]);
});

test('a stencil is drawn with every weight', async () => {
  const { point, stencils } = describeNode(await solve(FAR), [1e6 + 1, 0.5, 0]);
  const { entries } = stencils[0];
  const all = elementsOf(stencilSvg(point, entries, () => 'red'));
  expect(all('circle')).toHaveLength(entries.length);
  expect(
    all('text')
      .slice(0, -1)
      .map((text) => text.textContent),
  ).toEqual(entries.map(({ weight }) => formatNumber(weight, 4)));
});

test('3D nodes are refused', async () => {
  const { nodes } = await solve({ domain: ball(), nodes: { count: 200 }, method: { degree: 2 } });
  expect(() => [...write({ nodes, fields: [] })]).toThrow('2D only');
});
