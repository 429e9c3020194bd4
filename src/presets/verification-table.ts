import { formatNumber } from '../engine/text';
import { PAPERS } from './papers';
import type { Verdict } from './verify';

/** Where a reference value comes from, which its source says in its first words. */
export function kindOf(source: string): 'closed form' | 'regression' | 'published' {
  if (source.startsWith('closed form')) return 'closed form';
  return source.startsWith('regression') ? 'regression' : 'published';
}

const LONGEST_VALUE = 24;

function settingOf(set: Verdict['set'] = {}): string {
  const brief = (value: unknown): string => {
    if (typeof value === 'number') return formatNumber(value, 4);
    const text = typeof value === 'string' ? value : (JSON.stringify(value) ?? 'default');
    return text.length > LONGEST_VALUE ? '…' : text;
  };
  return Object.entries(set)
    .map(([path, value]) => `${path.replace(/^\w+\.(?=\D)|\.value$/g, '')} = ${brief(value)}`)
    .join(', ');
}

const line = (cells: readonly string[]): string =>
  `| ${cells.map((cell) => cell.replace(/[|*_\\<]/g, '\\$&')).join(' | ')} |`;

function rowOf({ preset, quantity, set, value, reference, tolerance, source, pass, error }: Verdict): string {
  return line([
    preset,
    settingOf(set),
    quantity,
    `${value === null ? 'none' : formatNumber(value, 6)}${pass ? '' : ' FAILS'}`,
    `${formatNumber(reference, 6)} ± ${formatNumber(tolerance, 2)}`,
    kindOf(source),
    error ?? source.replace(/^(closed form|regression value)[:,]? ?/, ''),
  ]);
}

const HEADS = ['Preset', 'Changed', 'Quantity', 'Computed', 'Reference', 'Kind', 'Source'];

const PREFACE = `# Verification

This is the output of \`meshless-lab verify --markdown\`. Each row runs a preset and compares one quantity with a reference.

| Kind | The reference is |
| --- | --- |
| closed form | Exact mathematics |
| published | A value printed in the source that is named |
| regression | A computed value with no such authority. It shows that nothing has changed, and not that it is right. |`;

/** The verdicts as a Markdown page, by paper. A preset that follows two papers stands under both. */
export function verificationTable(verdicts: readonly Verdict[]): string {
  const sections = PAPERS.flatMap(({ short, title, where, methods, presets }) => {
    const rows = verdicts.filter(({ preset }) => presets.includes(preset)).map(rowOf);
    if (rows.length === 0) return [];
    const table = [line(HEADS), line(HEADS.map(() => '---')), ...rows].join('\n');
    return `## ${methods}\n\n${short}. _${title}_. ${where[0].toUpperCase()}${where.slice(1)}.\n\n${table}`;
  });
  return [PREFACE, ...sections].join('\n\n');
}
