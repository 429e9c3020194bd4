/** The scene's JSON Schema, from the same declarations as `validateScene`. */
import { z } from 'zod';
import { BOOLEANS } from '../engine/geometry/shape-tree';
import { SHAPES } from '../engine/geometry/shapes';
import { problemOf, PROBLEMS } from '../engine/problems';
import { RULE_KEYS } from '../engine/schemas';
import { FORMAT, VERSION } from './scene';
import {
  BOOLEAN_KEYS,
  FILE_KEYS,
  keysOf,
  PARAMETER_KEYS,
  PROBLEM_KEYS,
  SCENE_KEYS,
  SECTION_KEYS,
  SHAPE_KEYS,
  type Keys,
} from './schema';

type Schema = z.core.JSONSchema.BaseSchema;

const SHAPE: Schema = { $ref: '#/definitions/shape' };
const listOf = (items: Schema): Schema => ({ type: 'array', items });

/** An object with these keys and no others. `nested` describes those of them that are checked by other means. */
function objectOf(keys: Keys, nested: Record<string, Schema> = {}): Schema {
  const schema = z.toJSONSchema(z.strictObject(keys), {
    target: 'draft-7',
    io: 'input',
    unrepresentable: 'any',
  });
  const known = Object.entries(nested).filter(([key]) => key in keys);
  return {
    ...schema,
    $schema: undefined,
    properties: { ...schema.properties, ...Object.fromEntries(known) },
  };
}

/** An object whose `type` chooses its other keys. It must be given unless there is a `fallback`. */
function byType(kinds: readonly (readonly [type: string, Schema])[], fallback?: string): Schema {
  return {
    type: 'object',
    properties: { type: { enum: kinds.map(([type]) => type), default: fallback } },
    required: fallback ? undefined : ['type'],
    allOf: kinds.map(([type, then]) => ({
      if: { properties: { type: { const: type } }, required: type === fallback ? undefined : ['type'] },
      then,
    })),
  };
}

function shapeSchema(): Schema {
  const shape = (type: string, keys: Keys): [string, Schema] => [
    type,
    objectOf({ ...SHAPE_KEYS, ...keys }, { shapes: listOf(SHAPE), profile: SHAPE }),
  ];
  return byType([
    ...SHAPES.map(({ id, options }) => shape(id, keysOf(options))),
    ...BOOLEANS.map((type) => shape(type, BOOLEAN_KEYS)),
    shape('file', FILE_KEYS),
  ]);
}

export function sceneSchema(): Schema {
  const problems = PROBLEMS.map(
    ({ id, options }) => [id, objectOf({ ...PROBLEM_KEYS, ...keysOf(options) })] as const,
  );
  const scene = objectOf(SCENE_KEYS, {
    format: { const: FORMAT },
    version: { const: VERSION },
    parameters: {
      type: 'object',
      additionalProperties: { anyOf: [{ type: 'number' }, objectOf(PARAMETER_KEYS)] },
    },
    domain: SHAPE,
    problem: byType(problems, problemOf(undefined).id),
    boundary: listOf(objectOf(RULE_KEYS)),
    ...Object.fromEntries(Object.entries(SECTION_KEYS).map(([name, keys]) => [name, objectOf(keys)])),
  });
  return {
    ...scene,
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'Meshless Lab scene',
    required: ['format', 'version', 'domain'],
    definitions: { shape: shapeSchema() },
  };
}
