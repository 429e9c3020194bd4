import { z, type ZodType } from 'zod';
import type { BoundaryRule } from './experiment';

// Zod would otherwise compile validators with `new Function`, which a content security policy forbids.
z.config({ jitless: true });

export const QUANTITY = z.union([z.number(), z.string()], 'must be a number or an expression in quotes');
export const TEXT = z.string('must be text');
export const NUMBER = z.number('must be a number');
export const FLAG = z.boolean('must be true or false');

/** The keys of a boundary rule. */
export const RULE_KEYS = {
  on: z.union([TEXT, z.array(TEXT)], 'must be a name or a list of names').optional(),
  where: QUANTITY.optional(),
  type: TEXT.optional(),
  a: QUANTITY.optional(),
  b: QUANTITY.optional(),
  value: z
    .union([QUANTITY, z.array(QUANTITY)], 'must be a number, an expression or a list of them')
    .optional(),
};

/** The schema of an option that holds the boundary rules of a second equation. */
export const rulesFor = (subject: string): ZodType<BoundaryRule[]> =>
  z.array(z.strictObject(RULE_KEYS), `must be a list of boundary rules for ${subject}`);
