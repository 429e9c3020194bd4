import { z, type ZodType } from 'zod';
import type { Option, Options, Part } from '../engine/options';
import { FILE_OPTIONS } from '../engine/geometry/file-options';
import { TRANSFORM_OPTIONS } from '../engine/geometry/transform';
import { SOLVER_OPTIONS } from '../engine/linalg/linear-solver';
import { SOLVERS } from '../engine/linalg/solvers';
import { METHODS } from '../engine/methods';
import { KERNELS } from '../engine/methods/kernels';
import { METHOD_OPTIONS } from '../engine/methods/settings';
import { GENERATORS } from '../engine/nodes/generators';
import { NODE_OPTIONS } from '../engine/nodes/settings';
import { PROBLEM_OPTIONS } from '../engine/problems';
import { FLAG, NUMBER, QUANTITY, TEXT } from '../engine/schemas';
import { SURFACE_METHODS } from '../engine/surface/settings';
import { alternatives } from '../engine/text';
import { UNCERTAINTY_OPTIONS } from '../engine/uncertainty/options';
import { STUDY } from './study-schema';
import { VIEW_OPTIONS } from './view-options';

/** The schema of each key of an object. */
export type Keys = Readonly<Record<string, ZodType>>;

function vector(lengths: readonly number[]): ZodType {
  const message = `must be a list of ${alternatives(lengths.map(String))} numbers or expressions`;
  const list = z
    .array(QUANTITY, message)
    .refine((entries) => lengths.includes(entries.length), message)
    .meta({ minItems: Math.min(...lengths), maxItems: Math.max(...lengths) });
  return lengths.includes(1) ? z.union([QUANTITY, list], message) : list;
}

function schemaOf(option: Option): ZodType {
  switch (option.kind) {
    case 'number':
    case 'field':
      return QUANTITY;
    case 'fields':
      return vector(option.lengths ?? [2, 3]);
    case 'point':
      return vector(option.lengths);
    case 'points':
      return z.array(vector(option.lengths), 'must be a list of points');
    case 'choice':
      return z.enum(Object.keys(option.choices), `must be ${alternatives(Object.keys(option.choices), 30)}`);
    case 'flag':
      return FLAG;
    case 'data':
      return option.schema;
  }
}

export function keysOf(options: Options): Keys {
  return Object.fromEntries(
    Object.entries(options).map(([key, option]) => {
      // The JSON Schema shows these in an editor.
      const schema = schemaOf(option).meta({ title: option.label, description: option.help });
      return [key, option.required ? schema : schema.optional()];
    }),
  );
}

/** A section accepts the options of all its parts, so that switching a part loses no setting. */
const sectionKeys = (own: Options, parts: readonly Part[]): Keys =>
  keysOf(Object.assign({}, own, ...parts.map((part) => part.options), own));

export const SECTION_KEYS = {
  nodes: sectionKeys(NODE_OPTIONS, GENERATORS),
  method: sectionKeys(METHOD_OPTIONS, [...KERNELS, ...SURFACE_METHODS, ...METHODS]),
  solver: sectionKeys(SOLVER_OPTIONS, SOLVERS),
  uncertainty: keysOf(UNCERTAINTY_OPTIONS),
  view: keysOf(VIEW_OPTIONS),
};

export const PROBLEM_KEYS = keysOf(PROBLEM_OPTIONS);

export const SHAPE_KEYS: Keys = {
  type: TEXT,
  name: TEXT.min(1, 'must not be empty').optional(),
  ...keysOf(TRANSFORM_OPTIONS),
};
export const BOOLEAN_KEYS: Keys = { shapes: z.array(z.unknown(), 'must be a list of shapes') };
export const FILE_KEYS: Keys = { path: TEXT, ...keysOf(FILE_OPTIONS) };

export const PARAMETER_KEYS: Keys = {
  value: NUMBER,
  min: NUMBER.optional(),
  max: NUMBER.optional(),
  step: NUMBER.positive('must be positive').optional(),
  label: TEXT.optional(),
};

const CHECKED_LATER = z.unknown().optional();

export const SCENE_KEYS: Keys = {
  $schema: TEXT.optional(),
  format: CHECKED_LATER,
  version: CHECKED_LATER,
  title: TEXT.optional(),
  description: TEXT.optional(),
  parameters: CHECKED_LATER,
  domain: z.looseObject({}, 'must be a shape'),
  surface: FLAG.optional(),
  problem: CHECKED_LATER,
  boundary: z.array(z.unknown(), 'must be a list of rules').optional(),
  studies: z.array(STUDY, 'must be a list of studies').optional(),
  ...Object.fromEntries(Object.keys(SECTION_KEYS).map((key) => [key, CHECKED_LATER])),
};
