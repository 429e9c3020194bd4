import { formatNumber } from '../../engine/text';
import { decodeText } from '../../formats/decode';
import { findLesson, LESSONS } from '../../presets/lessons';
import { checkLesson, type ClaimVerdict } from '../../presets/lessons/check';
import type { Lesson } from '../../presets/lessons/lesson';
import { parseLesson } from '../../presets/lessons/lesson-file';
import { columns, report, type Command } from '../command';
import { readBytes } from '../files';
import { THREAD_FLAGS, withThreads } from '../threads';

const lessonNamed = async (name: string): Promise<Lesson> =>
  /[./\\]/.test(name) ? parseLesson(decodeText(await readBytes(name))) : findLesson(name);

const rangeOf = (range: readonly number[]): string => range.map((end) => formatNumber(end)).join(' to ');
const plain = (text: string): string => text.replace(/\p{Cc}+/gu, ' ');

function row({
  pass,
  lesson,
  step,
  quantity,
  value,
  before,
  between,
  factor,
  error,
}: ClaimVerdict & { lesson: string }): string[] {
  const values = [before, value].flatMap((number) =>
    typeof number === 'number' ? formatNumber(number, 4) : [],
  );
  const claims = [between && rangeOf(between), factor && `times ${rangeOf(factor)}`].filter(Boolean);
  return [
    pass ? 'pass' : 'FAIL',
    lesson,
    String(step),
    quantity,
    values.join(' → '),
    error ?? claims.join(', '),
  ].map(plain);
}

export const lessons: Command = {
  usage: '[ID|FILE…] [--threads N]',
  summary: 'Lists the lessons, or checks the claims of those that are named.',
  positionals: [0, Infinity],
  flags: THREAD_FLAGS,
  async run(args) {
    if (args.positionals.length === 0) {
      return {
        json: [...LESSONS].map(([id, lesson]) => ({ id, ...lesson })),
        text: columns([...LESSONS].map(([id, { title }]) => [id, title])),
      };
    }
    const chosen = await Promise.all(args.positionals.map(lessonNamed));
    const verdicts: (ClaimVerdict & { lesson: string })[] = [];
    await withThreads(args, async (control) => {
      for (const [k, lesson] of chosen.entries())
        for (const verdict of await checkLesson(lesson, control))
          verdicts.push({ lesson: args.positionals[k], ...verdict });
    });
    const failed = verdicts.filter(({ pass }) => !pass).length;
    if (failed > 0) report(`${failed} of ${verdicts.length} claims failed.`);
    return {
      json: verdicts,
      text: columns([['', 'lesson', 'step', 'quantity', 'value', 'claim'], ...verdicts.map(row)]),
      status: failed > 0 ? 1 : 0,
    };
  },
};
