import { z } from 'zod';
import { InputError, noticeOf } from '../../engine/errors';
import { solveStencil, type StencilAnswer, type StencilProblem } from '../../engine/methods/single-stencil';
import { formatNumber } from '../../engine/text';
import { decodeText } from '../../formats/decode';
import { parseJson } from '../../scene/restore';
import { SECTION_KEYS } from '../../scene/schema';
import { checkKeys } from '../../scene/validate';
import { report, type Command } from '../command';
import { readBytes } from '../files';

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

function answer(entry: unknown): StencilAnswer | { error: string } {
  try {
    const given = checkKeys(entry, KEYS, '') as unknown as StencilProblem;
    if (given.method !== undefined) checkKeys(given.method, SECTION_KEYS.method, 'method');
    // In 1D a point may be a bare number.
    return solveStencil({
      ...given,
      nodes: given.nodes.map((node) => [node].flat()),
      center: [given.center ?? given.nodes[0]].flat(),
    });
  } catch (error) {
    return { error: noticeOf(error).message };
  }
}

export const weights: Command = {
  usage: 'FILE',
  summary: 'Gives the weights of your own stencils: a JSON array of {nodes, center, operator, method}.',
  positionals: [1, 1],
  flags: {},
  async run({ positionals: [file] }) {
    const entries = parseJson(decodeText(await readBytes(file)), 'The list of stencils');
    if (!Array.isArray(entries))
      throw new InputError('The file must hold a JSON array of {nodes, center, operator, method}.');
    const answers = entries.map(answer);
    const text = answers.map((found, index) => {
      if ('error' in found) return `Stencil ${index + 1}: ${found.error}`;
      if (found.warning) report(`Warning: stencil ${index + 1}: ${found.warning}`);
      return [
        `Stencil ${index + 1}: condition number ${formatNumber(found.condition)}`,
        ...found.weights,
      ].join('\n  ');
    });
    return { json: answers, text: text.join('\n') };
  },
};
