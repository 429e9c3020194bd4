import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { PRESETS } from '.';
import { PAPERS, papersOf } from './papers';
import { kindOf, verificationTable } from './verification-table';

test('each of the 18 papers has presets, and each preset has a paper and a picture', () => {
  const ids = PRESETS.map(({ id }) => id);
  expect(PAPERS.filter(({ presets }) => presets.length > 0)).toHaveLength(18);
  expect(PAPERS.flatMap(({ presets }) => presets).filter((id) => !ids.includes(id))).toEqual([]);
  expect(ids.filter((id) => papersOf(id).length === 0)).toEqual([]);
  expect(ids.filter((id) => !existsSync(`public/thumbnails/${id}.webp`))).toEqual([]);
});

test('a reference that counts as published names its authors', () => {
  const published = PRESETS.flatMap(({ checks }) => checks.map(({ source }) => source)).filter(
    (source) => kindOf(source) === 'published',
  );
  expect(published.filter((source) => !/^\p{Lu}|^de /u.test(source) || /regression/.test(source))).toEqual(
    [],
  );
});

test('the table files a verdict under its paper, with its kind, and marks a failure', () => {
  const verdict = {
    preset: 'five-point',
    quantity: 'max',
    value: 2,
    reference: 1,
    tolerance: 0.5,
    pass: false,
  };
  const page = verificationTable([
    { ...verdict, source: 'closed form: |u|', set: { 'parameters.k.value': 3 } },
  ]);
  expect(page.match(/^## .*/gm)).toEqual(['## Weights on sets that do not determine the polynomials']);
  expect(page).toContain('| five-point | k = 3 | max | 2 FAILS | 1 ± 0.5 | closed form | \\|u\\| |');
});
