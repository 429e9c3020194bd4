import { readFileSync } from 'node:fs';
import katex from 'katex';
import { describe, expect, test } from 'vitest';
import { withValue } from '../../scene/key-paths';
import { LESSONS } from '.';
import { checkLesson } from './check';
import { stagings } from './lesson';
import { lessonText, parseLesson } from './lesson-file';

describe.each([...LESSONS])('the lesson %s', (_, lesson) => {
  test('says what the lab computes', async () => {
    const verdicts = await checkLesson(lesson);
    expect(verdicts.length).toBeGreaterThan(1);
    expect(verdicts.filter(({ pass }) => !pass)).toEqual([]);
  });

  test('is a valid file, whose formulas can be typeset and whose questions are settled by a run', () => {
    expect(parseLesson(lessonText(lesson))).toEqual(lesson);
    const questions = lesson.steps.flatMap(({ question }) => question ?? []);
    expect(questions.length).toBeGreaterThan(0);
    for (const { set, claims } of questions) {
      expect(set).toBeDefined();
      expect(claims.some(({ between, factor }) => between ?? factor)).toBe(true);
    }
    const texts = [
      ...lesson.steps.map(({ text }) => text),
      ...questions.flatMap((q) => [q.text, q.explanation, ...q.choices]),
    ];
    for (const [, tex] of texts.flatMap((text) => [...text.matchAll(/\$+([^$]+)\$+/g)]))
      expect(() => katex.renderToString(tex)).not.toThrow();
  });
});

describe('a lesson file', () => {
  const text = readFileSync(new URL('./fixtures/version-1.json', import.meta.url), 'utf8');
  const changed = (path, value) => JSON.stringify(withValue(JSON.parse(text), path, value));

  test('of version 1 opens whole, and each step goes on from the answer before it', async () => {
    const lesson = parseLesson(text);
    expect(JSON.parse(lessonText(lesson))).toEqual(JSON.parse(text));
    const [first, second, third] = stagings(lesson);
    expect([first.before.domain.radius, first.after.domain.radius]).toEqual([1, 2]);
    expect(second.before.domain.radius).toBe(2);
    expect(second.before.view).toBeUndefined();
    expect(third.before.title).toBe('Heated plate');
    expect((await checkLesson(lesson)).map(({ pass }) => pass)).toEqual([true, true]);
  });

  test('fails its check where a claim is false or names nothing', async () => {
    const claims = [{ quantity: 'max', factor: [1, 2] }, { quantity: 'constructor' }];
    const verdicts = await checkLesson(parseLesson(changed('steps.0.question.claims', claims)));
    expect(verdicts).toMatchObject([{ pass: true }, { pass: false }, { pass: false, value: null }]);
  });

  test.each([
    ['version', 2, 'from a newer Meshless Lab'],
    ['format', 'meshless-lab', 'This is not a lesson'],
    ['steps', [], 'a list of 1 to 100 steps'],
    ['steps.0.scene', undefined, 'The first step needs'],
    ['steps.0.preset', 'drum', 'both "preset" and "scene"'],
    ['steps.0.qestion', {}, 'Did you mean "question"'],
    ['steps.0.question.answer', 0, 'must be from 1 to 3'],
    ['steps.0.claims.0.between', [2, 1], 'the lower first'],
    ['steps.0.scene.domain', { type: 'file', path: 'part.stl' }, 'cannot name a file'],
    ['steps.1.set', { 'method.degre': 2 }, 'In step 2'],
    ['steps.2.preset', 'heated-plat', 'Did you mean "heated-plate"'],
  ])('with a fault in %s is refused with the cause', (path, value, message) => {
    const broken = path.endsWith('domain')
      ? JSON.stringify(withValue(JSON.parse(changed(path, value)), 'steps.0.question', undefined))
      : changed(path, value);
    expect(() => parseLesson(broken)).toThrow(message);
  });

  test('that is cut short says so', () => {
    expect(() => parseLesson(text.slice(0, 200))).toThrow('cut short');
  });
});
