import { z } from 'zod';

/** A key of `view` that is edited on the picture, and not in a form. */
export const HIDDEN = { kind: 'data', level: 'hidden' } as const;

export const POINT = z.array(z.number()).min(2).max(3);
