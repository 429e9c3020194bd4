import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ComputationError, InputError } from '../../engine/errors';
import { quote } from '../../engine/text';
import { textFlag, type Command } from '../command';
import { serveFolder } from '../server';

const DEFAULT_PORT = 8740;

export const serve: Command = {
  usage: '[--port N]',
  summary: 'Serves the lab on this computer only, and prints its address.',
  positionals: [0, 0],
  flags: { port: { type: 'string' } },
  async run(args) {
    const given = textFlag(args, 'port');
    if (given !== undefined && !(/^\d+$/.test(given) && Number(given) < 65536)) {
      throw new InputError(`--port needs a whole number from 0 to 65535, not ${quote(given)}.`);
    }
    const folder = join(dirname(fileURLToPath(import.meta.url)), '..', 'page');
    if (!existsSync(join(folder, 'index.html')))
      throw new ComputationError('The page has not been built. Run "npm run build".');
    // Autosaves belong to an address, so the usual port is kept unless it is taken.
    const port = await serveFolder(folder, Number(given ?? DEFAULT_PORT)).catch(
      (error: NodeJS.ErrnoException) => {
        if (given === undefined) return serveFolder(folder, 0);
        throw new InputError(
          `Port ${given} ${error.code === 'EADDRINUSE' ? 'is in use' : 'cannot be opened'}. Choose another with --port.`,
        );
      },
    );
    const url = `http://127.0.0.1:${port}/`;
    return { json: { url }, text: `Meshless Lab is at ${url}` };
  },
};
