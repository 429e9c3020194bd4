import { InputError, noticeOf } from '../../engine/errors';
import type { StencilAnswer } from '../../engine/methods/single-stencil';
import { formatNumber } from '../../engine/text';
import { decodeText } from '../../formats/decode';
import { parseJson } from '../../scene/restore';
import { answerStencil } from '../../scene/stencil-input';
import { report, type Command } from '../command';
import { readBytes } from '../files';

function answer(entry: unknown): StencilAnswer | { error: string } {
  try {
    return answerStencil(entry);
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
