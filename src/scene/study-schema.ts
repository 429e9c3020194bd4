import { z } from 'zod';
import { FLAG, NUMBER, TEXT } from '../engine/schemas';
import { MOST_RUNS, runCount, STUDY_KINDS, type Study } from '../engine/studies/study';
import { alternatives, formatCount } from '../engine/text';

const SETTING = z.union([z.number(), z.string(), z.boolean()], 'must be a number, text, true or false');

const AXIS = z.strictObject({
  key: TEXT.min(1, 'must be a key path'),
  values: z.array(SETTING, 'must be a list of values').min(1, 'must not be empty'),
  log: FLAG.optional(),
});

const POINT = z.strictObject({
  at: z.array(SETTING, 'must be a list of values'),
  seed: NUMBER.optional(),
  quantities: z.record(TEXT, NUMBER).optional(),
  reference: NUMBER.optional(),
  warnings: z.array(TEXT, 'must be a list of sentences').optional(),
  failure: TEXT.optional(),
});

const ONE_OR_TWO = 'must list one or two keys with their values';

export const STUDY: z.ZodType<Study> = z
  .strictObject({
    kind: z.enum(STUDY_KINDS, `must be ${alternatives(STUDY_KINDS)}`),
    vary: z.array(AXIS, ONE_OR_TWO).min(1, ONE_OR_TWO).max(2, ONE_OR_TWO),
    set: z.record(TEXT, SETTING.nullable()).optional(),
    seeds: z.int('must be a whole number').min(1, 'must be at least 1').optional(),
    quantity: TEXT.optional(),
    fingerprint: TEXT.optional(),
    points: z.array(POINT, 'must be a list of runs').optional(),
  })
  .refine(
    ({ vary }) => vary.slice(0, 1).every(({ values }) => values.every((value) => typeof value === 'number')),
    'must vary numbers along its first key',
  )
  .refine(({ kind, vary }) => kind !== 'map' || vary.length === 2, 'must vary two keys to be a map')
  .refine(
    (study) => Math.max(runCount(study), study.points?.length ?? 0) <= MOST_RUNS,
    `must have at most ${formatCount(MOST_RUNS)} runs`,
  )
  .refine(
    ({ vary, points = [] }) => points.every(({ at }) => at.length === vary.length),
    'must give each point one value for each varied key',
  );
