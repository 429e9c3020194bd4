import { sceneSchema } from '../../scene/json-schema';
import type { Command } from '../command';

export const schema: Command = {
  usage: '',
  summary: 'Prints the JSON Schema of a scene, for editors and validators.',
  positionals: [0, 0],
  flags: {},
  async run() {
    const json = sceneSchema();
    return { json, text: JSON.stringify(json, null, 2) };
  },
};
