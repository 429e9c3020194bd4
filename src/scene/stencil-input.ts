import { z } from 'zod';
import { solveStencil, type StencilAnswer, type StencilProblem } from '../engine/methods/single-stencil';
import { SECTION_KEYS } from './schema';
import { checkKeys } from './validate';

const MOST_NODES = 500;

const POINT = z.union([z.number(), z.array(z.number()).min(1).max(3)], 'must be a list of 1 to 3 numbers');
const KEYS = {
  nodes: z
    .array(POINT, 'must be a list of points')
    .min(1, 'must not be empty')
    .max(MOST_NODES, `must hold at most ${MOST_NODES} nodes`),
  center: POINT.optional(),
  operator: z.string('must be a name such as "laplacian"'),
  method: z.unknown().optional(),
};

/** The weights of a stencil as a user writes it: `{nodes, center, operator, method}`. */
export function answerStencil(entry: unknown): StencilAnswer {
  const given = checkKeys(entry, KEYS, '') as unknown as StencilProblem;
  if (given.method !== undefined) checkKeys(given.method, SECTION_KEYS.method, 'method');
  // In 1D a point may be a bare number.
  return solveStencil({
    ...given,
    nodes: given.nodes.map((node) => [node].flat()),
    center: [given.center ?? given.nodes[0]].flat(),
  });
}
