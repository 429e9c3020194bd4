import { PRESETS } from '../../presets';
import { columns, type Command } from '../command';

export const presets: Command = {
  usage: '',
  summary: 'Lists the presets. With --json, it gives their scenes too.',
  positionals: [0, 0],
  flags: {},
  run: async () => ({
    json: PRESETS.map(({ id, scene }) => ({ id, scene })),
    text: columns(PRESETS.map(({ id, scene }) => [id, scene.title])),
  }),
};
