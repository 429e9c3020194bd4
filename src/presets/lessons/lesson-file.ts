import { z } from 'zod';
import { InputError, noticeOf } from '../../engine/errors';
import { quote } from '../../engine/text';
import { filesIn } from '../../formats/import-file';
import { isObject } from '../../scene/key-paths';
import { parseJson } from '../../scene/restore';
import type { Keys } from '../../scene/schema';
import { checkKeys } from '../../scene/validate';
import { LESSON_FORMAT, LESSON_VERSION, stagings, type Lesson, type Step } from './lesson';

const MOST_STEPS = 100;
const MOST_CHOICES = 8;

const TEXT = z.string('must be text').max(20_000, 'must be at most 20,000 characters long');
const OBJECT = z.looseObject({}, 'must be an object, in braces').optional();
const RANGE_RULE = 'must be a list of two numbers, the lower first';
const RANGE = z
  .tuple([z.number(RANGE_RULE), z.number(RANGE_RULE)], RANGE_RULE)
  .refine(([low, high]) => low <= high, RANGE_RULE)
  .optional();
const CLAIMS = z.array(z.unknown(), 'must be a list of claims').optional();
const CHOICES_RULE = `must be a list of 2 to ${MOST_CHOICES} texts`;
const STEPS_RULE = `must be a list of 1 to ${MOST_STEPS} steps`;

const LESSON_KEYS: Keys = {
  format: z.unknown(),
  version: z.unknown(),
  title: TEXT,
  summary: TEXT.optional(),
  steps: z.array(z.unknown(), STEPS_RULE).min(1, STEPS_RULE).max(MOST_STEPS, STEPS_RULE),
};
const STEP_KEYS: Keys = {
  title: TEXT,
  text: TEXT,
  preset: TEXT.optional(),
  scene: OBJECT,
  set: OBJECT,
  claims: CLAIMS,
  question: OBJECT,
};
const QUESTION_KEYS: Keys = {
  text: TEXT,
  choices: z.array(TEXT, CHOICES_RULE).min(2, CHOICES_RULE).max(MOST_CHOICES, CHOICES_RULE),
  answer: z.int('must be the number of the right choice'),
  set: OBJECT,
  explanation: TEXT,
  claims: CLAIMS,
};
const CLAIM_KEYS: Keys = { quantity: TEXT, label: TEXT.optional(), between: RANGE };

function checkStep(value: unknown, index: number): void {
  const path = `steps.${index}`;
  const { preset, scene, claims, question } = checkKeys(value, STEP_KEYS, path) as unknown as Step;
  if (preset !== undefined && scene) throw new InputError(`${quote(path)} has both "preset" and "scene".`);
  if (index === 0 && preset === undefined && !scene)
    throw new InputError('The first step needs a "preset" or a "scene".');
  claims?.forEach((claim, k) => checkKeys(claim, CLAIM_KEYS, `${path}.claims.${k}`));
  if (!question) return;
  checkKeys(question, QUESTION_KEYS, `${path}.question`);
  const { answer, choices } = question;
  if (answer < 1 || answer > choices.length)
    throw new InputError(`${quote(`${path}.question.answer`)} must be from 1 to ${choices.length}.`);
  question.claims?.forEach((claim, k) =>
    checkKeys(claim, { ...CLAIM_KEYS, factor: RANGE }, `${path}.question.claims.${k}`),
  );
}

function checkScenes(lesson: Lesson): void {
  let done = 0;
  try {
    for (const { before, after } of stagings(lesson)) {
      if ([before, after].some(({ domain }) => filesIn(domain).length > 0))
        throw new InputError(
          'A lesson cannot name a file. Use a scene saved from the page, which holds its geometry.',
        );
      done++;
    }
  } catch (error) {
    throw new InputError(
      `In step ${done + 1}, ${quote(lesson.steps[done].title)}: ${noticeOf(error).message}`,
    );
  }
}

/** Reads a lesson file, and checks the scene of every step. */
export function parseLesson(text: string): Lesson {
  const value = parseJson(text, 'The lesson');
  if (!isObject(value) || value.format !== LESSON_FORMAT)
    throw new InputError(`This is not a lesson: it needs "format": "${LESSON_FORMAT}".`);
  if (typeof value.version === 'number' && value.version > LESSON_VERSION)
    throw new InputError(
      `This lesson is version ${value.version}, from a newer Meshless Lab. This one reads up to version ${LESSON_VERSION}.`,
    );
  if (value.version !== LESSON_VERSION)
    throw new InputError(`The lesson needs a "version", such as ${LESSON_VERSION}.`);
  const { title, summary, steps } = checkKeys(value, LESSON_KEYS, '') as unknown as Lesson;
  steps.forEach(checkStep);
  const lesson = { title, summary, steps };
  checkScenes(lesson);
  return lesson;
}

export const lessonText = (lesson: Lesson): string =>
  `${JSON.stringify({ format: LESSON_FORMAT, version: LESSON_VERSION, ...lesson }, null, 2)}\n`;
