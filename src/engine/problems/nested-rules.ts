import { z, type ZodType } from 'zod';
import type { BoundaryRule } from '../experiment';

const QUANTITY = z.union([z.number(), z.string()]);
const RULE = z.strictObject({
  on: z.union([z.string(), z.array(z.string())]).optional(),
  where: QUANTITY.optional(),
  type: z.string().optional(),
  a: QUANTITY.optional(),
  b: QUANTITY.optional(),
  value: z.union([QUANTITY, z.array(QUANTITY)]).optional(),
});

/** The schema of an option that holds the boundary rules of a second equation. */
export const rulesFor = (subject: string): ZodType<BoundaryRule[]> =>
  z.array(RULE, `must be a list of boundary rules for ${subject}`);
